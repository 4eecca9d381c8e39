// The gas of a case: by name, from SPARTA's files, or by its constants.
#include <fmt/format.h>

#include <cmath>

#include "base/files.hpp"
#include "case/names.hpp"
#include "io/case_sections.hpp"
#include "io/named_gases.hpp"
#include "io/sparta_files.hpp"
#include "io/text.hpp"

namespace burnett::io {
namespace {

physics::Gas named_gas(const CaseNode& node) {
  Names names;
  for (const NamedGas& gas : named_gases()) names.push_back(gas.name);
  const NamedGas& gas =
      named_gases()[node.choice(names,
                                "; the gas must be monatomic, as Burnett has no model of internal "
                                "energy. For other atoms, give gas.model or gas.sparta")];
  return {table::GasModel::vss(gas.omega, gas.alpha), gas.mass, gas.reference_temperature,
          physics::Gas::Measure::diameter, gas.diameter};
}

physics::Gas sparta_gas(const CaseNode& node, const std::filesystem::path& folder,
                        base::Diagnostics& warnings) {
  node.allow({"species_file", "vss_file", "id"});
  const std::string id(trimmed(node.at("id", "the species' ID, such as \"Ar\"").text()));
  const auto from_file = [&](std::string_view key, auto parse) {
    const auto file = locate(folder, node.at(key, "the path of SPARTA's file").text());
    return located(key_path("gas.sparta", key), [&] {
      const std::string bytes = base::read_file(file, limits::gas_file_bytes);
      return located(file.string(), [&] { return parse(bytes, id); });
    });
  };
  const SpeciesRecord species = from_file("species_file", parse_species_record);
  if (species.charge != 0) {
    base::warn(warnings, "charged_gas", "gas.sparta.id",
               fmt::format("{} has a charge of {}, but is solved as a neutral gas, with no field "
                           "and no Coulomb collisions",
                           excerpt(id), species.charge));
  }
  const VssRecord record = from_file("vss_file", parse_vss_record);
  return {record.model, species.mass, record.reference_temperature, physics::Gas::Measure::diameter,
          record.diameter};
}

table::GasModel read_model(const CaseNode& node) {
  const auto kind =
      static_cast<table::GasModel::Kind>(node.choice_at("model", cases::names::model));
  const std::string setting =
      fmt::format("gas.model \"{}\"", cases::names::of(cases::names::model, kind));
  const auto parameter = [&](std::string_view key) { return node.number_at(key, limits::any); };
  switch (kind) {
    case table::GasModel::Kind::ipl:
      node.forbid({"omega", "alpha"}, setting);
      return table::GasModel::inverse_power_law(parameter("eta"));
    case table::GasModel::Kind::vhs:
      node.forbid({"eta", "alpha", "kappa"}, setting);
      return table::GasModel::vhs(parameter("omega"));
    case table::GasModel::Kind::vss: {
      node.forbid({"eta", "kappa"}, setting);
      const double omega = parameter("omega");
      return table::GasModel::vss(omega, parameter("alpha"));
    }
    default:
      break;
  }
  node.forbid({"eta", "omega", "alpha", "kappa"}, setting);
  return table::GasModel::hard_sphere();
}

// The unit of kappa depends on eta, so the range is put on the distance at which kappa r^(1 - eta)
// equals the thermal energy. That is close to the diameter.
double read_kappa(const CaseNode& node, const physics::Gas& gas) {
  const double kappa = node.number(limits::any);
  if (kappa <= 0) node.fail(fmt::format("must be above 0, not {}", kappa));
  const double reach = std::pow(kappa / (physics::boltzmann_constant * gas.reference_temperature),
                                1 / (gas.model.eta - 1));
  if (!limits::diameter.contains(reach)) {
    node.fail(fmt::format(
        "{} gives molecules of about {:.2g} m, outside {:g} to {:g} m; its unit is N m^eta", kappa,
        reach, limits::diameter.low, limits::diameter.high));
  }
  return kappa;
}

physics::Gas gas_by_constants(const CaseNode& node) {
  physics::Gas gas;
  gas.model = read_model(node);
  if (const auto fault = table::check_parameters(gas.model)) {
    node.at(fault->name, "a number").fail(fault->requirement);
  }
  gas.mass = node.number_at("mass", limits::mass);
  gas.reference_temperature = node.find_number("reference_temperature", limits::temperature)
                                  .value_or(gas.reference_temperature);
  const std::string_view measure =
      node.one_of({cases::names::measure.begin(), cases::names::measure.end()});
  const CaseNode size = node.at(measure, "a number");
  if (measure == "diameter") {
    gas.size = size.number(limits::diameter);
  } else if (measure == "viscosity") {
    gas.measure = physics::Gas::Measure::viscosity;
    gas.size = size.number(limits::viscosity);
  } else {
    gas.measure = physics::Gas::Measure::kappa;
    gas.size = read_kappa(size, gas);
  }
  return gas;
}

}  // namespace

physics::Gas read_gas(const CaseNode& node, const std::filesystem::path& folder,
                      base::Diagnostics& warnings) {
  node.allow({"name", "sparta", "model", "eta", "omega", "alpha", "mass", "reference_temperature",
              "diameter", "viscosity", "kappa"});
  const std::string_view way = node.one_of({"name", "sparta", "model"});
  if (way == "model") return gas_by_constants(node);
  node.restrict_to({way}, fmt::format("gas.{}, which sets every constant", way));
  const CaseNode member = node.at(way, "");
  return way == "name" ? named_gas(member) : sparta_gas(member, folder, warnings);
}

}  // namespace burnett::io
