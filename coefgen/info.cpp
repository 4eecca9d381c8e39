#include "info.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "generate.hpp"
#include "table/image.hpp"

namespace burnett::coefgen {
namespace {

// All that symmetry allows, the three rows that conservation makes zero included.
std::size_t entry_count(const table::TensorLayout& layout) {
  std::size_t count = layout.entries();
  for (const table::TensorBlock& block : layout.blocks()) {
    count += layout.first_colliding(block.l2 - block.l1) * block.pairs;
  }
  return count;
}

}  // namespace

std::string info_text(const table::CollisionTable& table) {
  const LinearisedOperator linearised = linearise(table.layout(), table.tensor());
  std::string text;
  const auto line = [&](std::string_view label, std::string_view value) {
    text += fmt::format("{:<20}{}\n", label, value);
  };
  line("file", table.path().string());
  line("model", table::describe(table.model()));
  line("viscosity law", fmt::format("T^{:.10g}", table.model().omega));
  line("M0", fmt::format("{} (it serves every smaller M0 too)", table.degree()));
  line("entries",
       fmt::format("{}, by the {} route", entry_count(table.layout()), table.metadata().route));
  line("spectral radius", fmt::format("{:.10g}", table.spectral_radius(table.degree())));
  line("viscosity ratio",
       fmt::format("{:.9f} of the first Chapman-Enskog value; {:.9f} in the limit",
                   linearised.viscosity_ratio(), table.true_viscosity_ratio()));
  line("conductivity ratio", fmt::format("{:.9f}", linearised.conductivity_ratio()));
  line("format version", std::to_string(table::table_format_version));
  line("hash", table.hash());
  return text;
}

std::string info_json(const table::CollisionTable& table) {
  const LinearisedOperator linearised = linearise(table.layout(), table.tensor());
  nlohmann::ordered_json json = table::metadata_json(table.metadata());
  json["spectral_radius"] = table.spectral_radius(table.degree());
  json["viscosity_ratio"] = linearised.viscosity_ratio();
  json["conductivity_ratio"] = linearised.conductivity_ratio();
  json["entries"] = entry_count(table.layout());
  json["format_version"] = table::table_format_version;
  json["hash"] = table.hash();
  return json.dump(2) + '\n';
}

}  // namespace burnett::coefgen
