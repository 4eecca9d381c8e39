#include "table/metadata.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "burnett/error.hpp"
#include "table/image.hpp"
#include "table/potential.hpp"
#include "table/tensor_layout.hpp"

namespace burnett::table {
namespace {

using Json = nlohmann::ordered_json;

[[noreturn]] void refuse(std::string_view key, std::string_view requirement) {
  throw InputError(fmt::format("the table is invalid: its \"{}\" {}", key, requirement));
}

double number(const Json& json, const char* key) {
  const auto value = json.find(key);
  if (value == json.end() || !value->is_number()) refuse(key, "must be a number");
  return value->get<double>();
}

double number_within(const Json& json, const char* key, double low, double high) {
  const double value = number(json, key);
  if (value < low || value > high) {
    refuse(key, fmt::format("must be from {} to {}, not {}", low, high, value));
  }
  return value;
}

int whole_number_within(const Json& json, const char* key, int low, int high) {
  const double value = number_within(json, key, low, high);
  if (value != static_cast<int>(value)) refuse(key, "must be a whole number");
  return static_cast<int>(value);
}

// Words are shown to the user, so they may hold nothing that a terminal would act on.
std::string word(const Json& json, const char* key) {
  const auto value = json.find(key);
  if (value == json.end() || !value->is_string()) refuse(key, "must be a string");
  std::string text = value->get<std::string>();
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~'; };
  if (!std::all_of(text.begin(), text.end(), is_plain)) refuse(key, "must be plain ASCII");
  return text;
}

GasModel parse_model(const Json& json) {
  const std::string name = word(json, "model");
  if (name == "ipl") return GasModel::inverse_power_law(number(json, "eta"));
  if (name == "hard_sphere") return GasModel::hard_sphere();
  if (name == "vhs") return GasModel::vhs(number(json, "omega"));
  if (name == "vss") return GasModel::vss(number(json, "omega"), number(json, "alpha"));
  if (name == "lennard_jones") return GasModel::lennard_jones();
  if (name == "potential") return {.kind = GasModel::Kind::potential, .name = word(json, "name")};
  if (name == "ab_initio") return {.kind = GasModel::Kind::ab_initio, .name = word(json, "name")};
  refuse("model", fmt::format("is \"{}\", which this release does not know", name));
}

void parse_potential_keys(const Json& json, TableMetadata& metadata) {
  constexpr int max_energies = 100'000;
  const TemperatureRange widest = widest_temperatures(metadata.model);
  TemperatureRange& range = metadata.temperatures;
  range.low = number_within(json, "lowest_temperature", widest.low, widest.high);
  range.high =
      number_within(json, "highest_temperature", range.low * min_temperature_ratio, widest.high);
  metadata.energies = whole_number_within(json, "energies", 1, max_energies);
  if (metadata.model.kind == GasModel::Kind::potential) {
    metadata.potential_rows = whole_number_within(json, "potential_rows", 1, max_potential_rows);
  }
}

}  // namespace

Json metadata_json(const TableMetadata& metadata) {
  const GasModel& model = metadata.model;
  const bool ipl = model.kind == GasModel::Kind::ipl;
  Json json = {{"model", model_name(model)}};
  if (ipl) json["eta"] = model.eta;
  if (!model.is_potential()) json["omega"] = model.omega;
  if (!model.is_potential() && !ipl) json["alpha"] = model.alpha;
  if (!model.name.empty()) json["name"] = model.name;
  if (model.is_pair()) json["mass_ratio"] = model.mass_ratio;
  json["M0"] = metadata.degree;
  json["route"] = metadata.route;
  if (model.is_potential()) {
    json["lowest_temperature"] = metadata.temperatures.low;
    json["highest_temperature"] = metadata.temperatures.high;
    json["energies"] = metadata.energies;
    if (metadata.potential_rows > 0) json["potential_rows"] = metadata.potential_rows;
    return json;
  }
  json["true_viscosity_ratio"] = metadata.true_viscosity_ratio;
  if (ipl) json["A2"] = metadata.a2;
  return json;
}

std::string metadata_text(const TableMetadata& metadata) {
  return metadata_json(metadata).dump();
}

TableMetadata parse_metadata(std::string_view text) {
  // The JSON library copies nested values by recursion; the format has no use for deep ones.
  constexpr int max_containers = 32;
  const auto opens = [](char c) { return c == '[' || c == '{'; };
  const bool shallow = std::count_if(text.begin(), text.end(), opens) <= max_containers;
  const Json json = shallow ? Json::parse(text, nullptr, false) : Json();
  if (!json.is_object()) throw InputError("the table is damaged: its metadata cannot be read");

  TableMetadata metadata;
  metadata.model = parse_model(json);
  if (json.contains("mass_ratio")) {
    metadata.model.mass_ratio = number_within(json, "mass_ratio", 1, max_mass_ratio);
  }
  if (const auto fault = check_parameters(metadata.model)) refuse(fault->name, fault->requirement);
  metadata.degree = whole_number_within(json, "M0", min_table_degree, max_table_degree);
  metadata.route = word(json, "route");
  if (metadata.model.is_potential()) {
    parse_potential_keys(json, metadata);
    return metadata;
  }
  // The first approximation is a lower bound of the viscosity, and a good one.
  metadata.true_viscosity_ratio = number_within(json, "true_viscosity_ratio", 0.999, 2);
  if (metadata.model.kind == GasModel::Kind::ipl) metadata.a2 = number_within(json, "A2", 0.1, 10);
  return metadata;
}

}  // namespace burnett::table
