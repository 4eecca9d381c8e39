#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/version.hpp"
#include "case/names.hpp"
#include "io/summary.hpp"
#include "plane/world.hpp"
#include "plane_output/files.hpp"
#include "simd/target.hpp"

namespace burnett::plane_output {
namespace {

using io::Json;

Json units(const plane_io::Problem& problem) {
  const std::pair<const char*, std::vector<const char*>> groups[] = {
      {"m", {"x", "y", "length", "mean_free_path"}},
      {"kg/m^3", {"rho"}},
      {"m/s", {"ux", "uy", "uz"}},
      {"K", {"T"}},
      {"Pa", {"p", "sigma_xx", "sigma_xy", "sigma_yy", "pressure", "shear"}},
      {"W/m^2", {"qx", "qy", "heat_flux"}},
      {"kg/(m^2 s)", {"mass_flux"}},
      {"N/m", {"force", "force_z"}},
      {"W/m", {"heat"}},
      {"kg/(m s)", {"mass_flow"}},
      {"Pa s", {"viscosity"}}};
  Json result;
  for (const auto& [unit, names] : groups) {
    for (const char* name : names) result[name] = unit;
  }
  if (std::ranges::any_of(problem.boundaries, is_adiabatic)) result["temperature"] = "K";
  for (const std::string& id : problem.gas.ids()) {
    result["species_mass_flow"] = "kg/(m s)";
    for (const std::string_view column : plane_io::species_columns) {
      const Json unit = result[std::string(column)];
      result[std::string(column) + "_" + id] = unit;
    }
  }
  return result;
}

// What is known before the run.
void add_case(Json& report, const plane_io::Case& input, const physics::GasTables& table,
              const Figures& figures, const base::Diagnostics& later_warnings) {
  report["viscosity"] = figures.viscosity;
  report["viscosity_first_approximation"] = figures.first_viscosity;
  report["mean_free_path"] = figures.mean_free_path;
  report["knudsen"] = figures.knudsen;
  report["unknowns"] = figures.unknowns;
  report["cells"] = static_cast<std::int64_t>(figures.cells);
  report["points"] = static_cast<std::int64_t>(figures.points);
  report["ranks"] = plane::ranks();
  io::add_warnings_and_table(report, input.warnings, later_warnings, table,
                             input.problem.gas.ids());
  report["units"] = units(input.problem);
  report["version"] = base::version();
  report["geometry_hash"] = plane_io::geometry_hash(input.problem);
  report["case"] = plane_io::case_json(input);
}

// What all the boundaries together take out of the gas, less what a force gives it, over the flux
// that its pressure and its motion could carry through them.
Json imbalance(const Result& result) {
  Totals sum{};
  for (int k = 0; k < 3; ++k) sum.force[k] = -result.drive.force[k];
  sum.energy = -result.drive.power;
  for (const Totals& one : totals_of(result.surface)) {
    sum.length += one.length;
    for (int k = 0; k < 3; ++k) sum.force[k] += one.force[k];
    sum.mass_flow += one.mass_flow;
    sum.energy += one.energy;
  }
  double mass = 0, momentum = 0, energy = 0;
  for (const plane::Gas& gas : result.field.gas) {
    const physics::Vector3& u = gas.velocity;
    const double push = gas.p + gas.rho * (u[0] * u[0] + u[1] * u[1] + u[2] * u[2]);
    mass += std::sqrt(gas.rho * push);
    momentum += push;
    energy += push > 0 ? push * std::sqrt(push / gas.rho) : 0;
  }
  const double share = sum.length / static_cast<double>(result.field.gas.size());
  return {{"mass", std::abs(sum.mass_flow) / (share * mass)},
          {"momentum", std::hypot(sum.force[0], sum.force[1], sum.force[2]) / (share * momentum)},
          {"energy", std::abs(sum.energy) / (share * energy)}};
}

}  // namespace

std::string check_text(const plane_io::Case& input, const physics::GasTables& table,
                       const Figures& figures) {
  Json report = {{"memory_bytes", static_cast<std::int64_t>(figures.memory_bytes)}};
  add_case(report, input, table, figures, {});
  return io::json_text(std::move(report));
}

std::string summary_text(const plane_io::Case& input, const physics::GasTables& table,
                         const Figures& figures, const Result& result) {
  Json report = {{"status", cases::names::of(cases::names::status, result.status)},
                 {"message", result.message},
                 {"steps", result.evaluations},
                 {"evaluations", result.evaluations},
                 {"other_evaluations", result.other_evaluations},
                 {"residual", result.residual},
                 {"seconds", result.seconds},
                 {"conservation", result.converged() ? imbalance(result) : Json()}};
  for (const Totals& totals : totals_of(result.surface)) {
    const plane_io::Boundary& boundary = input.problem.boundaries[totals.boundary];
    Json& entry =
        report["boundaries"][boundary.name] = {{"force", {totals.force[0], totals.force[1]}},
                                               {"force_z", totals.force[2]},
                                               {"heat", totals.heat},
                                               {"mass_flow", totals.mass_flow},
                                               {"length", totals.length}};
    if (is_adiabatic(boundary)) entry["temperature"] = totals.temperature;
    for (std::size_t a = 0; a < totals.species_flow.size(); ++a)
      entry["species_mass_flow"][input.problem.gas.ids()[a]] = totals.species_flow[a];
  }
  io::add_error_estimate(report, result.error_estimate);
  report["vector_target"] = simd::target_name(simd::current_target());
  add_case(report, input, table, figures, result.warnings);
  return io::json_text(std::move(report));
}

}  // namespace burnett::plane_output
