#include "table/metadata.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "burnett/error.hpp"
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
  refuse("model", fmt::format("is \"{}\", which this release does not know", name));
}

}  // namespace

Json metadata_json(const TableMetadata& metadata) {
  const GasModel& model = metadata.model;
  const bool ipl = model.kind == GasModel::Kind::ipl;
  Json json = {{"model", model_name(model)}};
  if (ipl) json["eta"] = model.eta;
  json["omega"] = model.omega;
  if (!ipl) json["alpha"] = model.alpha;
  json["M0"] = metadata.degree;
  json["route"] = metadata.route;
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
  if (const auto fault = check_parameters(metadata.model)) refuse(fault->name, fault->requirement);
  const double degree = number_within(json, "M0", min_table_degree, max_table_degree);
  metadata.degree = static_cast<int>(degree);
  if (metadata.degree != degree) refuse("M0", "must be a whole number");
  metadata.route = word(json, "route");
  // The first approximation is a lower bound of the viscosity, and a good one.
  metadata.true_viscosity_ratio = number_within(json, "true_viscosity_ratio", 0.999, 2);
  if (metadata.model.kind == GasModel::Kind::ipl) metadata.a2 = number_within(json, "A2", 0.1, 10);
  return metadata;
}

}  // namespace burnett::table
