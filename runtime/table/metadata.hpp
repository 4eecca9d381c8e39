// What a table says about itself, and its form as JSON.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "table/gas_model.hpp"

namespace burnett::table {

struct TableMetadata {
  GasModel model;
  int degree = 0;
  std::string route;  // how the tensor was computed
  double true_viscosity_ratio = 1;
  double a2 = 0;  // inverse power law only
};

nlohmann::ordered_json metadata_json(const TableMetadata& metadata);

// Throws InputError unless every value is present and in its range.
TableMetadata parse_metadata(std::string_view text);

std::string metadata_text(const TableMetadata& metadata);

}  // namespace burnett::table
