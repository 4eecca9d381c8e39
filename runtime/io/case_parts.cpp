#include "io/case_parts.hpp"

#include <nlohmann/json.hpp>

#include "case/names.hpp"
#include "io/text.hpp"
#include "table/potential.hpp"

namespace burnett::io {
namespace {

void add_law(Json& result, const physics::Gas& gas, bool of_pair) {
  using Kind = table::GasModel::Kind;
  const table::GasModel& model = gas.model;
  const Kind kind = model.kind;
  if (kind == Kind::ab_initio) result["name"] = model.name;
  result["model"] = cases::names::of(cases::names::model, kind);
  if (kind == Kind::ipl) result["eta"] = model.eta;
  if (kind == Kind::vhs || kind == Kind::vss) result["omega"] = model.omega;
  if (kind == Kind::vss) result["alpha"] = model.alpha;
  if (!of_pair) result["mass"] = gas.mass;
  if (kind == Kind::lennard_jones) {
    result["sigma"] = gas.size;
    result["well_depth"] = gas.well_depth;
  } else if (kind == Kind::potential) {
    result["file"] = as_utf8(model.potential->file().string());
    result["hash"] = model.name;
  } else if (kind != Kind::ab_initio) {
    result[std::string(cases::names::of(cases::names::measure, gas.measure))] = gas.size;
  }
  if (!of_pair || !model.is_potential())
    result["reference_temperature"] = gas.reference_temperature;
}

template <class Value, class Write>
Json by_id(const std::vector<Value>& values, const physics::Mixture& gas, Write write) {
  Json result;
  for (std::size_t a = 0; a < values.size(); ++a) result[gas.ids()[a]] = write(values[a]);
  return result;
}

template <class Value, class Write>
Json one_or_by_id(const std::vector<Value>& values, const physics::Mixture& gas, Write write) {
  return values.size() == 1 ? Json(write(values.front())) : by_id(values, gas, write);
}

Json scattering_json(const physics::Scattering& law) {
  if (law.law == physics::Scattering::Law::maxwell) return law.normal;
  return {{"normal", law.normal}, {"tangential", law.tangential}};
}

}  // namespace

Json gas_json(const physics::Mixture& gas) {
  Json result;
  const std::vector<std::string>& ids = gas.ids();
  if (ids.empty()) add_law(result, gas.species(0), false);
  for (int a = 0; a < std::ssize(ids); ++a) {
    Json species = {{"id", ids[a]}};
    add_law(species, gas.species(a), false);
    result["mixture"].push_back(std::move(species));
  }
  for (int b = 1; b < gas.size(); ++b) {
    for (int a = 0; a < b; ++a) {
      Json pair = {{"ids", Json::array({ids[a], ids[b]})}};
      add_law(pair, gas.pair(a, b), true);
      result["pairs"].push_back(std::move(pair));
    }
  }
  return result;
}

Json fractions_json(const std::vector<double>& fractions, const physics::Mixture& gas) {
  return by_id(fractions, gas, std::identity());
}

Json state_json(const physics::GasState& state, const physics::Mixture& gas) {
  Json result = {
      {"density", state.density}, {"temperature", state.temperature}, {"velocity", state.velocity}};
  if (!state.fractions.empty()) result["fractions"] = fractions_json(state.fractions, gas);
  return result;
}

void add_surface(Json& wall, const physics::Surface& surface, const physics::Mixture& gas) {
  if (surface.adiabatic) wall["temperature"] = "adiabatic";
  wall["accommodation"] = one_or_by_id(surface.scattering, gas, scattering_json);
  if (const auto& vapour = surface.vapour) {
    wall["vapour"] = {{"pressure", vapour->pressure},
                      {"coefficient", one_or_by_id(vapour->coefficients, gas, std::identity())}};
    if (!vapour->fractions.empty())
      wall["vapour"]["fractions"] = fractions_json(vapour->fractions, gas);
  }
}

Json force_json(const physics::Force& force) {
  Json result;
  if (force.acceleration != physics::Vector3{}) result["acceleration"] = force.acceleration;
  if (force.pressure_gradient != 0) result["pressure_gradient"] = force.pressure_gradient;
  if (force.temperature_gradient != 0) result["temperature_gradient"] = force.temperature_gradient;
  return result;
}

}  // namespace burnett::io
