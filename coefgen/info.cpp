#include "info.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "table/linearised.hpp"
#include "table/temperature_curves.hpp"

namespace burnett::coefgen {
namespace {

// All that symmetry allows, the rows that conservation makes zero included.
std::size_t entry_count(const table::CollisionTable& table) {
  const table::TensorLayout& layout = table.layout();
  std::size_t count = layout.entries();
  for (const table::TensorBlock& block : layout.blocks()) {
    count += layout.first_colliding(table::TensorLayout::first_l(block.l1, block.l2)) * block.pairs;
  }
  return table.sides() * count;
}

std::string info_line(std::string_view label, std::string_view value) {
  return fmt::format("{:<20}{}\n", label, value);
}

// Of a table that has a tensor.
std::string operator_lines(const table::CollisionTable& table) {
  const int degree = table.degree();
  if (table.model().is_pair()) {
    return info_line(
        "spectral radius",
        fmt::format("{:.10g} for the heavier species; {:.10g} for the lighter",
                    table.spectral_radius(degree, 0), table.spectral_radius(degree, 1)));
  }
  const table::LinearisedOperator linearised(table.layout(), table.tensor());
  return info_line("spectral radius", fmt::format("{:.10g}", table.spectral_radius(degree))) +
         info_line("viscosity ratio",
                   fmt::format("{:.9f} of the first Chapman-Enskog value; {:.9f} in the limit",
                               linearised.viscosity_ratio(), table.true_viscosity_ratio())) +
         info_line("conductivity ratio", fmt::format("{:.9f}", linearised.conductivity_ratio()));
}

// At one temperature, or else at the ends of the range and the powers of ten between.
std::string integral_lines(const table::CollisionTable& table, std::optional<double> temperature) {
  const table::TemperatureRange range = table.temperature_range();
  std::vector<double> temperatures{temperature.value_or(range.low)};
  for (int power = -2; !temperature && temperatures.back() < range.high; ++power) {
    const double next = std::min(std::pow(10.0, power), range.high);
    if (next > range.low) temperatures.push_back(next);
  }
  const bool reduced = table.model().kind == table::GasModel::Kind::lennard_jones;
  std::string text;
  for (const double T : temperatures) {
    text += info_line(fmt::format("at T = {:g}", T),
                      fmt::format("omega11 = {:.8g} and omega22 = {:.8g} {}", table.omega11(T),
                                  table.omega22(T), reduced ? "sigma^2" : "m^2"));
  }
  return text;
}

}  // namespace

std::string info_text(const table::CollisionTable& table, std::optional<double> temperature) {
  const table::GasModel& model = table.model();
  std::string text = info_line("file", table.path().string());
  text += info_line("model", table::describe(model));
  if (model.is_potential()) {
    const table::TemperatureRange range = table.temperature_range();
    text += info_line("temperatures", fmt::format("{:g} to {:g} {}", range.low, range.high,
                                                  table::temperature_unit(model)));
  } else {
    text += info_line("viscosity law", fmt::format("T^{:.10g}", model.omega));
  }
  text += info_line("M0", fmt::format("{} (it serves every smaller M0 too)", table.degree()));
  text += info_line("entries",
                    fmt::format("{}, by the {} route", entry_count(table), table.metadata().route));
  if (model.is_potential()) text += integral_lines(table, temperature);
  if (!model.is_potential() || temperature)
    text += operator_lines(table.at(temperature.value_or(0), table.degree()));
  text += info_line("format version", std::to_string(table.metadata().format_version()));
  return text + info_line("hash", table.hash());
}

std::string info_json(const table::CollisionTable& table, std::optional<double> temperature) {
  nlohmann::ordered_json json = table::metadata_json(table.metadata());
  if (temperature) {
    json["temperature"] = *temperature;
    json["omega11"] = table.omega11(*temperature);
    json["omega22"] = table.omega22(*temperature);
    json["true_viscosity_ratio"] = table.viscosity_ratio(*temperature);
  }
  if (!table.model().is_potential() || temperature) {
    const table::CollisionTable formed = table.at(temperature.value_or(0), table.degree());
    json["spectral_radius"] = formed.spectral_radius(table.degree());
    if (table.model().is_pair()) {
      json["lighter_spectral_radius"] = formed.spectral_radius(table.degree(), 1);
    } else {
      const table::LinearisedOperator linearised(formed.layout(), formed.tensor());
      json["viscosity_ratio"] = linearised.viscosity_ratio();
      json["conductivity_ratio"] = linearised.conductivity_ratio();
    }
  }
  json["entries"] = entry_count(table);
  json["format_version"] = table.metadata().format_version();
  json["hash"] = table.hash();
  return json.dump(2) + '\n';
}

}  // namespace burnett::coefgen
