#include "io/summary.hpp"

#include <nlohmann/json.hpp>

#include "base/version.hpp"
#include "case/names.hpp"

namespace burnett::io {
namespace {

Json units(const cases::Problem& problem) {
  constexpr std::array<const char*, slab::column::count> of_columns = {
      "m", "kg/m^3", "m/s", "m/s", "m/s", "K", "Pa", "Pa", "Pa", "Pa", "W/m^2", "W/m^2", "W/m^2"};
  Json result = {{"t", "s"}};
  const std::vector<std::string> columns = slab::column::all_names(problem.gas.ids());
  for (int c = 0; c < std::ssize(columns); ++c)
    result[columns[c]] = of_columns[slab::column::quantity(c)];
  for (const std::string& id : problem.gas.ids()) result["f_" + id] = "s/m^4";
  result.update({{"vx", "m/s"},
                 {"f", "s/m^4"},
                 {"time", "s"},
                 {"time_step", "s"},
                 {"viscosity", "Pa s"},
                 {"mean_free_path", "m"},
                 {"heat_flux", "W/m^2"},
                 {"shear_stress", "Pa"},
                 {"pressure", "Pa"},
                 {"temperature", "K"},
                 {"mass_flux", "kg/(m^2 s)"},
                 {"mass_flow", "kg/(m s)"},
                 {"heat_flow", "W/m"},
                 {"inverse_thickness", "1"}});
  return result;
}

// What is known before the run.
void add_case(Json& report, const Case& input, const physics::GasTables& table,
              const cases::ProblemFigures& figures, const base::Diagnostics& later_warnings) {
  report["viscosity"] = figures.viscosity;
  report["viscosity_first_approximation"] = figures.first_viscosity;
  report["mean_free_path"] = figures.mean_free_path;
  report["knudsen"] = figures.knudsen ? Json(*figures.knudsen) : Json();
  report["unknowns"] = figures.unknowns;
  add_warnings_and_table(report, input.warnings, later_warnings, table, input.problem.gas.ids());
  report["units"] = units(input.problem);
  report["version"] = base::version();
  if (!input.profile_file.empty()) report["profile_hash"] = profile_hash(input.problem);
  report["case"] = case_json(input);
}

Json wall_json(const slab::WallFluxes& wall) {
  Json result = {{"heat_flux", wall.heat_flux},
                 {"shear_stress", wall.shear_stress},
                 {"pressure", wall.pressure}};
  if (wall.temperature) result["temperature"] = *wall.temperature;
  if (wall.mass_flux) result["mass_flux"] = *wall.mass_flux;
  return result;
}

Json table_json(const table::CollisionTable& table) {
  return {{"hash", table.hash()},
          {"mapped", table.mapped()},
          {"M0", table.degree()},
          {"file", table.path().string()}};
}

void add_solution(Json& report, const cases::RunResult& result) {
  report["conservation"] = {{"mass", result.conservation.mass},
                            {"momentum", result.conservation.momentum},
                            {"energy", result.conservation.energy}};
  if (result.left_wall) report["walls"]["left"] = wall_json(*result.left_wall);
  if (result.right_wall) report["walls"]["right"] = wall_json(*result.right_wall);
  if (const auto& channel = result.channel)
    report["channel"] = {{"mass_flow", channel->mass_flow}, {"heat_flow", channel->heat_flow}};
  if (result.shock) {
    report["shock"] = {{"inverse_thickness", result.shock->inverse_thickness},
                       {"peak_sigma_xx", result.shock->peak_sigma_xx},
                       {"peak_qx", result.shock->peak_qx}};
  }
  add_error_estimate(report, result.error_estimate);
}

}  // namespace

void add_warnings_and_table(Json& report, base::Diagnostics all,
                            const base::Diagnostics& later_warnings,
                            const physics::GasTables& tables, const std::vector<std::string>& ids) {
  base::append(all, later_warnings);
  report["warnings"] = base::texts(all);
  report["diagnostics"] = Json::array();
  for (const base::Diagnostic& one : all) {
    report["diagnostics"].push_back({{"code", one.code}, {"key", one.key}, {"text", one.text}});
  }
  report["table"] =
      table_json(*std::ranges::min_element(tables.all(), {}, &table::CollisionTable::degree));
  for (int b = 0; physics::pair_index(b, b) < std::ssize(tables.all()); ++b) {
    for (int a = 0; a <= b; ++a) {
      Json one = table_json(tables.pair(a, b));
      if (!ids.empty()) one["ids"] = Json::array({ids[a], ids[b]});
      report["tables"].push_back(std::move(one));
    }
  }
}

void add_error_estimate(Json& report, const std::vector<cases::ColumnError>& columns) {
  for (const cases::ColumnError& estimate : columns) {
    report["error_estimate"][estimate.column] = estimate.error();
    Json& parts = report["error_parts"][estimate.column];
    for (int s = 0; s < cases::source::count; ++s)
      parts[cases::source::names[s]] = estimate.parts[s];
    parts["limited_by"] = estimate.limited_by;
  }
}

std::string check_text(const Case& input, const physics::GasTables& table,
                       const cases::ProblemFigures& figures) {
  Json report = {{"memory_bytes", static_cast<std::int64_t>(figures.memory_bytes)}};
  add_case(report, input, table, figures, {});
  return json_text(std::move(report));
}

std::string summary_text(const Case& input, const physics::GasTables& table,
                         const cases::ProblemFigures& figures, const cases::RunResult& result) {
  Json report = {{"status", cases::names::of(cases::names::status, result.status)},
                 {"message", result.message},
                 {"steps", result.steps},
                 {"evaluations", result.evaluations},
                 {"residual", result.residual},
                 {"time", result.time},
                 {"time_step", result.time_step},
                 {"seconds", result.seconds},
                 {"conservation", nullptr}};
  if (cases::succeeded(result)) add_solution(report, result);
  report["symmetry"] = result.symmetry;
  report["vector_target"] = result.vector_target;
  add_case(report, input, table, figures, result.warnings);
  return json_text(std::move(report));
}

}  // namespace burnett::io
