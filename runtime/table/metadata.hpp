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

  // For a potential only, whose true_viscosity_ratio depends on the temperature.
  TemperatureRange temperatures{};
  int energies = 0;        // at which it has cross sections
  int potential_rows = 0;  // of a tabulated potential

  // The lowest version of the format that can hold the table, in which it is written.
  int format_version() const { return model.is_potential() || model.is_pair() ? 2 : 1; }
};

nlohmann::ordered_json metadata_json(const TableMetadata& metadata);

// Throws InputError unless every value is present and in its range.
TableMetadata parse_metadata(std::string_view text);

std::string metadata_text(const TableMetadata& metadata);

}  // namespace burnett::table
