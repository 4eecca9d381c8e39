#include "io/gas_law.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "case/names.hpp"
#include "io/named_gases.hpp"
#include "io/text.hpp"
#include "table/ab_initio.hpp"
#include "table/potential.hpp"

namespace burnett::io {
namespace {

using physics::Gas;
using Kind = table::GasModel::Kind;

const Names& constant_keys() {
  static const Names keys = {"eta",   "omega", "alpha",      "diameter", "viscosity",
                             "kappa", "sigma", "well_depth", "file",     "hash"};
  return keys;
}

Names keys_of(Kind kind) {
  switch (kind) {
    case Kind::ipl:
      return {"eta", "diameter", "viscosity", "kappa"};
    case Kind::hard_sphere:
      return {"diameter", "viscosity"};
    case Kind::vhs:
      return {"omega", "diameter", "viscosity"};
    case Kind::vss:
      return {"omega", "alpha", "diameter", "viscosity"};
    case Kind::lennard_jones:
      return {"sigma", "well_depth"};
    case Kind::potential:
      return {"file", "hash"};
    case Kind::ab_initio:
      break;
  }
  return {};
}

void forbid_other_models(const CaseNode& node, Kind kind) {
  Names others = constant_keys();
  for (const std::string_view key : keys_of(kind)) std::erase(others, key);
  node.forbid(others, fmt::format("{} \"{}\"", key_path(node.path(), "model"),
                                  cases::names::of(cases::names::model, kind)));
}

constexpr std::string_view only_atoms =
    "; the gas must be monatomic, as Burnett has no model of internal energy. For other atoms, "
    "give gas.model or gas.sparta";

Gas named_vss_gas(const CaseNode& name) {
  Names names;
  for (const NamedGas& gas : named_gases()) names.push_back(gas.name);
  const NamedGas& gas = named_gases()[name.choice(names, only_atoms)];
  return {.model = table::GasModel::vss(gas.omega, gas.alpha),
          .mass = gas.mass,
          .reference_temperature = gas.reference_temperature,
          .size = gas.diameter,
          .name = std::string(gas.name)};
}

// Of each gas; or of each pair, a gas with itself included.
table::GasModel read_ab_initio(const CaseNode& node, bool of_pair) {
  std::vector<table::GasModel> models;
  Names names;
  const std::vector<std::string> gases = table::ab_initio_gases();
  for (std::size_t b = 0; b < gases.size(); ++b) {
    for (std::size_t a = of_pair ? 0 : b; a <= b; ++a) {
      if (const auto model = table::ab_initio_model(gases[a], gases[b]))
        models.push_back(model->alone());
    }
  }
  for (const table::GasModel& model : models) names.push_back(model.name);
  return models[node.at("name", fmt::format("one of {}", fmt::join(names, ", ")))
                    .choice(names, "; only those have an ab initio potential here")];
}

table::GasModel read_tabulated(const CaseNode& node, const std::filesystem::path& folder,
                               base::Diagnostics& warnings) {
  const CaseNode name = node.at("file", "the path of a CSV file with the columns r and V");
  std::error_code missing;
  const auto given = locate(folder, name.text()), real = std::filesystem::canonical(given, missing);
  base::Diagnostics doubts;
  table::GasModel model =
      located(name.path(), [&] { return table::read_potential(missing ? given : real, doubts); });
  for (const base::Diagnostic& doubt : doubts)
    base::warn(warnings, doubt.code, name.path(), doubt.text);
  if (const auto hash = node.find("hash"); hash && !same_name(hash->text(), model.name)) {
    hash->fail(fmt::format(
        "{} now holds another potential, whose hash is {}; restore the file, or remove this key",
        given.string(), model.name));
  }
  return model;
}

// The unit of kappa depends on eta, so the range is put on the distance at which kappa r^(1 - eta)
// equals the thermal energy. That is close to the diameter.
double reach_of_force(const Gas& gas) {
  return std::pow(gas.size / (physics::boltzmann_constant * gas.reference_temperature),
                  1 / (gas.model.eta - 1));
}

void read_size(const CaseNode& node, Gas& gas) {
  const auto& measures = cases::names::measure;
  const std::string_view measure = node.one_of({measures.begin(), measures.end()});
  const CaseNode size = node.at(measure, "a number");
  gas.measure = static_cast<Gas::Measure>(std::ranges::find(measures, measure) - measures.begin());
  if (gas.measure != Gas::Measure::kappa) {
    gas.size = size.number(measure == "diameter" ? limits::diameter : limits::viscosity);
    return;
  }
  gas.size = size.number(limits::any);
  if (gas.size <= 0) size.fail(fmt::format("must be above 0, not {}", gas.size));
  if (has_sane_size(gas)) return;
  size.fail(fmt::format(
      "{} gives molecules of about {:.2g} m, outside {:g} to {:g} m; its unit is N m^eta", gas.size,
      reach_of_force(gas), limits::diameter.low, limits::diameter.high));
}

// A constant that is left out keeps its value in `gas` if that is `complete`, and else is missed.
Gas read_constants(const CaseNode& node, Gas gas, bool complete) {
  const auto constant = [&](std::string_view key, const Range& range, double known) {
    return complete && !node.find(key) ? known : node.number_at(key, range);
  };
  gas.reference_temperature = node.find_number("reference_temperature", limits::temperature)
                                  .value_or(gas.reference_temperature);
  table::GasModel& model = gas.model;
  if (model.kind == Kind::lennard_jones) {
    gas.size = constant("sigma", limits::diameter, gas.size);
    gas.well_depth = constant("well_depth", limits::well_depth, gas.well_depth);
  }
  if (model.is_potential()) return gas;

  if (model.kind == Kind::ipl)
    model = table::GasModel::inverse_power_law(constant("eta", limits::any, model.eta));
  if (model.kind == Kind::vhs || model.kind == Kind::vss)
    model.omega = constant("omega", limits::any, model.omega);
  if (model.kind == Kind::vss) model.alpha = constant("alpha", limits::any, model.alpha);
  if (const auto fault = table::check_parameters(model))
    node.at(fault->name, "a number").fail(fault->requirement);
  const auto given = [&](std::string_view key) { return node.find(key).has_value(); };
  // An old kappa has no meaning under a new eta.
  const bool keeps_size = complete && !(gas.measure == Gas::Measure::kappa && given("eta"));
  if (!keeps_size || std::ranges::any_of(cases::names::measure, given)) read_size(node, gas);
  return gas;
}

Gas read_law(const CaseNode& node, Kind kind, bool of_pair, const std::filesystem::path& folder,
             base::Diagnostics& warnings) {
  forbid_other_models(node, kind);
  Gas gas{{kind}};
  if (kind == Kind::ab_initio) gas.model = read_ab_initio(node, of_pair);
  if (kind == Kind::potential) gas.model = read_tabulated(node, folder, warnings);
  return read_constants(node, gas, false);
}

}  // namespace

Names with_law_keys(Names others) {
  others.insert(others.end(), {"name", "model", "mass", "reference_temperature"});
  others.insert(others.end(), constant_keys().begin(), constant_keys().end());
  return others;
}

Gas read_species(const CaseNode& node, const std::filesystem::path& folder,
                 base::Diagnostics& warnings) {
  const auto name = node.find("name");
  const std::optional<Kind> kind = node.find_choice<Kind>("model", cases::names::model);
  if (!name && !kind) node.fail("needs one of name, sparta, model");
  if (name && kind != Kind::ab_initio) {
    if (kind && kind != Kind::vss) {
      node.at("model", "")
          .fail(fmt::format(R"(contradicts {}; a gas by name is "vss" or "ab_initio")",
                            name->path()));
    }
    const std::string setting = name->path() + ", which sets every constant";
    node.forbid(constant_keys(), setting);
    node.forbid({"mass", "reference_temperature"}, setting);
    return named_vss_gas(*name);
  }
  Gas gas = read_law(node, *kind, false, folder, warnings);
  if (name) gas.name = gas.model.name;
  gas.mass = name && !node.find("mass") ? table::ab_initio_mass(gas.name).value()
                                        : node.number_at("mass", limits::mass);
  return gas;
}

Gas read_pair_law(const CaseNode& node, const std::optional<Gas>& usual,
                  const std::array<std::string, 2>& names, const std::filesystem::path& folder,
                  base::Diagnostics& warnings) {
  node.forbid({"mass"}, "a pair, whose species have their own");
  const std::optional<Kind> kind = node.find_choice<Kind>("model", cases::names::model);
  if (kind != Kind::ab_initio) node.forbid({"name"}, "a pair, unless its model is \"ab_initio\"");
  std::optional<Gas> law = kind ? std::nullopt : usual;
  if (law && law->model.kind != Kind::potential) {
    if (!law->model.is_potential() && law->model.kind != Kind::ipl) law->model.kind = Kind::vss;
    forbid_other_models(node, law->model.kind);
    law = read_constants(node, *law, true);
  } else if (const auto model = table::ab_initio_model(names[0], names[1]);
             model && kind == Kind::ab_initio && !node.find("name")) {
    forbid_other_models(node, Kind::ab_initio);
    law = Gas{*model};
  } else {
    law = read_law(node, static_cast<Kind>(node.choice_at("model", cases::names::model)), true,
                   folder, warnings);
  }
  if (law->model.is_potential()) node.forbid({"reference_temperature"}, "a pair's potential");
  return *law;
}

bool has_sane_size(const Gas& law) {
  if (law.model.is_potential()) return true;
  if (law.measure == Gas::Measure::viscosity) return limits::viscosity.contains(law.size);
  return limits::diameter.contains(law.measure == Gas::Measure::kappa ? reach_of_force(law)
                                                                      : law.size);
}

}  // namespace burnett::io
