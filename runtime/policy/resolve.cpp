#include "policy/resolve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <numbers>

#include "burnett/error.hpp"
#include "policy/degree_defaults.hpp"
#include "policy/domain_defaults.hpp"
#include "policy/expansion.hpp"
#include "policy/forcing.hpp"
#include "policy/gas_doubts.hpp"
#include "policy/linear_tail.hpp"
#include "policy/real_walls.hpp"
#include "policy/tuning.hpp"

namespace burnett::policy {
namespace {

// Whoever spells out the whole resolution is taken to have chosen it with care.
void resolve_self_check(cases::Problem& problem) {
  const bool has_mesh =
      problem.domain || problem.left || problem.right || !cases::starts_uniform(problem);
  const bool spelt_out = problem.collision.M0 && (problem.velocity.M || problem.velocity.nodes) &&
                         (!has_mesh || (problem.domain && problem.domain->cells));
  if (!problem.solve.self_check && !spelt_out) problem.solve.self_check = true;
}

bool checks_itself(const cases::Problem& problem) {
  return problem.solve.accuracy || problem.solve.self_check.value_or(false);
}

void resolve_boundaries(cases::Problem& problem) {
  if (cases::starts_uniform(problem) && !problem.domain && !problem.left && !problem.right) return;
  if (!problem.domain) problem.domain.emplace();
  if (!problem.left) problem.left = cases::Inflow{};
  if (!problem.right) problem.right = cases::Inflow{};
}

std::string describe(const physics::GasState& state) {
  return fmt::format("a gas of {:.6g} kg/m^3 and {:.6g} K at {:.6g} m/s", state.density,
                     state.temperature, state.velocity[0]);
}

// A shock stands only between its own two states; the mass pin would hide the difference.
void check_shock_inflow(const cases::Problem& problem, const Survey& survey, int side,
                        base::Diagnostics& warnings) {
  const physics::GasState given = entering_state(problem, survey.gas, side),
                          &far = survey.shock.value().states[side];
  if (physics::misfit(given, far) < 1e-3) return;
  const char* key = side == 0 ? "boundaries.left" : "boundaries.right";
  const std::string rule = "this shock stands only against " + describe(far);
  if (std::holds_alternative<physics::SteadyShock>(problem.initial)) {
    throw InputError(fmt::format("{}: {}; leave the state out", key, rule));
  }
  base::warn(warnings, "shock_misfit", key,
             fmt::format("{}, which was taken in place of the given one, {:.2g}% from it", rule,
                         100 * physics::misfit(given, far)));
}

// Two states that were meant for a standing shock get no domain unless they are one.
void check_meant_shock(const cases::Problem& problem, const physics::GasProperties& gas) {
  if (!std::holds_alternative<physics::PiecewiseGas>(problem.initial) || problem.solve.end_time)
    return;
  if (cases::inflow_at(problem, 0) == nullptr || cases::inflow_at(problem, 1) == nullptr) return;
  const cases::Domain& domain = problem.domain.value();
  if (domain.x || domain.knudsen || shock_between_ends(problem, gas)) return;
  const auto fit =
      physics::fit_shock(gas, {entering_state(problem, gas, 0), entering_state(problem, gas, 1)});
  if (!fit) return;
  const int side = 1 - fit->upstream_side;
  const bool given = cases::inflow_at(problem, side)->state.has_value();
  const char* name = side == 0 ? "left" : "right";
  throw InputError(
      fmt::format("{}: these states are no standing shock: the {} one is {:.3g}% from the "
                  "Rankine-Hugoniot state "
                  "at Mach {:.4g}, {}. Give that state; or solve.end_time, to follow the waves; or "
                  "domain.x, to "
                  "take them as any two inflows",
                  given ? fmt::format("boundaries.{}", name) : "initial.states", name,
                  100 * fit->misfit, fit->mach, describe(fit->downstream)));
}

// By Enskog, the molecules' own volume adds the share b = 2 pi n d^3 / 3 to the pressure, and about
// as much to the transport coefficients.
void warn_of_dense_gas(const Survey& survey, base::Diagnostics& warnings) {
  constexpr double most = 0.02;
  double crowding = 0;
  for (const physics::GasState& state : survey.expected.gas) {
    const double n = state.density / survey.gas.mass(state);
    const double diameter = 1 / std::sqrt(std::numbers::sqrt2 * std::numbers::pi * n *
                                          survey.gas.mean_free_path(state));
    crowding = std::max(crowding, n * std::pow(diameter, 3));
  }
  if (2 * std::numbers::pi / 3 * crowding <= most) return;
  base::warn(
      warnings, "dense_gas", "initial",
      fmt::format("the gas is too dense for the Boltzmann equation, which needs n d^3 far below 1: "
                  "it reaches {:.2g}, so the real gas may differ by {:.0f}% or more",
                  crowding, 200 * crowding));
}

void resolve_method(cases::Problem& problem, const physics::GasProperties& gas,
                    base::Diagnostics& warnings) {
  cases::SolveSettings& solve = problem.solve;
  const bool dg =
      !problem.domain || problem.domain->scheme.value_or(slab::Scheme::dg) == slab::Scheme::dg;
  if (!solve.method) {
    // Between two inflows, a gas that starts with structure may hold a shock that could stand
    // anywhere.
    const bool served =
        cases::has_wall(problem) || cases::starts_uniform(problem) ||
        std::holds_alternative<physics::SteadyShock>(problem.initial) ||
        (!solve.cfl && (cases::is_vacuum(problem, 0) || cases::is_vacuum(problem, 1) ||
                        shock_between_ends(problem, gas)));
    solve.method = served && dg && ends_fix_steady_state(problem) ? solvers::Method::steady
                                                                  : solvers::Method::march;
    if (solve.end_time) solve.method = solvers::Method::transient;
  }
  if (solve.method == solvers::Method::transient) return;
  if (std::holds_alternative<cases::MovingShocks>(problem.initial)) {
    throw InputError(
        "solve.end_time: this flow has no steady state; give the time to run for, in seconds");
  }
  if (solve.method == solvers::Method::steady && solve.cfl) {
    throw InputError(
        "solve.cfl: the steady method takes no time steps; remove it, or set solve.method to "
        "march");
  }
  if (solve.method == solvers::Method::steady && !ends_fix_steady_state(problem)) {
    base::warn(
        warnings, "marched", "solve.method",
        "with no inflow and no wall that takes heat the steady state depends on the start, so "
        "it was found by march");
  }
}

// The given one; or the default, as far as the given velocities can carry it and a force lets it
// converge.
int degree_to_use(const cases::Problem& problem, const Survey& survey) {
  if (problem.collision.M0) return *problem.collision.M0;
  const double gain = gain_in_flight(problem, survey);
  const int followed = gain > strong_gain ? 8 : gain > 0.8 ? 12 : gain > 0.4 ? 16 : INT_MAX;
  const int wanted = std::min(wanted_degree(problem, survey), followed);
  const cases::VelocitySettings& velocity = problem.velocity;
  return std::min({wanted, velocity.M.value_or(wanted), velocity.nodes.value_or(wanted + 1) - 1});
}

void resolve_collision(cases::Problem& problem, const physics::GasTables& tables, int wanted,
                       base::Diagnostics& warnings) {
  cases::CollisionSettings& collision = problem.collision;
  if (!collision.M0) {
    collision.M0 = std::clamp(wanted, table::min_table_degree, tables.degree());
    const int shipped = problem.gas.size() > 1 ? 20 : shipped_degree;  // some pairs stop lower
    const bool check_will_tell = checks_itself(problem) && tables.degree() >= shipped;
    if (wanted > tables.degree() && !check_will_tell) {
      base::warn(
          warnings, "small_table", "collision.M0",
          fmt::format("this flow should have {0}, but the table stops at {1}, which "
                      "costs accuracy; add --make-tables, or make a larger one with: {2}",
                      wanted, tables.degree(), generate_commands(problem.gas, tables, wanted)));
    }
  }
  if (*collision.M0 > tables.degree()) {
    throw InputError(fmt::format(
        "collision.M0: the table stops at {}; lower it, or make a larger table with: {}",
        tables.degree(), generate_commands(problem.gas, tables, *collision.M0)));
  }
  if (*collision.M0 < 3) {
    base::warn(warnings, "low_degree", "collision.M0",
               "at 2 the heat flux relaxes at the wrong rate, and may be far off; use at "
               "least 4");
  }
}

void resolve_expansion(cases::Problem& problem, const Survey& survey) {
  cases::VelocitySettings& velocity = problem.velocity;
  const bool moves = velocity.centre && (*velocity.centre)[0] != 0;
  if (moves && cases::has_wall(problem)) {
    throw InputError("velocity.centre: its x component must be 0 when there is a wall");
  }
  if (!velocity.basis) {
    const bool split =
        velocity.nodes || (!velocity.M && !moves && suits_half_range(problem, survey));
    velocity.basis = split ? velocity::BasisKind::half_range : velocity::BasisKind::burnett;
  }
  if (!velocity.centre) velocity.centre = expansion_centre(problem, survey);
  if (!velocity.temperature) {
    velocity.temperature = expansion_temperature(problem, survey, *velocity.centre);
  }
}

void resolve_basis_size(cases::Problem& problem, const Survey& survey,
                        base::Diagnostics& warnings) {
  constexpr int usual_nodes = 16;
  cases::VelocitySettings& velocity = problem.velocity;
  if (velocity.basis == velocity::BasisKind::burnett) {
    if (!velocity.M) velocity.M = default_burnett_degree(problem, survey, warnings);
  } else if (!velocity.nodes) {
    velocity.nodes = default_nodes(problem, survey, usual_nodes, warnings);
  }
}

void resolve_limits(cases::Problem& problem, const Survey& survey, base::Diagnostics& warnings) {
  cases::SolveSettings& solve = problem.solve;
  if (solve.method != solvers::Method::transient && !solve.tolerance) {
    solve.tolerance = default_tolerance(solve.method.value(),
                                        problem.domain ? 1 / knudsen_number(problem, survey) : 0);
  }
  if (solve.method != solvers::Method::steady && !solve.cfl) solve.cfl = default_cfl(problem);
  if (!problem.output.checkpoint_seconds) problem.output.checkpoint_seconds = 300;
  if (solve.max_steps) return;
  solve.max_steps = 10'000'000;
  const double collisions = collision_times(problem, survey);
  if (solve.end_time && collisions > 1e5) {
    base::warn(warnings, "long_run", "solve.end_time",
               fmt::format("it spans {:.2g} collision times, each of which takes several steps; "
                           "this run will be long, and may need a larger solve.max_steps",
                           collisions));
  }
}

}  // namespace

std::string generate_commands(const physics::Mixture& gas, const physics::GasTables& tables,
                              int degree) {
  std::string commands;
  for (std::size_t k = 0; k < gas.pairs().size(); ++k) {
    if (tables.all()[k].degree() >= degree) continue;
    commands +=
        (commands.empty() ? "" : " && ") + table::generate_command(gas.pairs()[k].model, degree);
  }
  return commands;
}

TableRequest table_request(const cases::Problem& problem) {
  const std::optional<int>& M0 = problem.collision.M0;
  return {M0.value_or(table::min_table_degree), M0.value_or(shipped_degree)};
}

Plan make_plan(cases::Problem problem, const physics::GasTables& tables,
               base::Diagnostics& warnings, const TableSupply& larger) {
  const physics::GasProperties species(problem.gas, tables);
  const physics::GasProperties gas = species.like(reference_state(problem, species));
  const bool left_to_us = !problem.collision.M0 && !problem.velocity.M && !problem.velocity.nodes &&
                          !(problem.domain && problem.domain->cells);
  resolve_self_check(problem);
  resolve_boundaries(problem);
  guess_adiabatic_walls(problem, gas);
  resolve_method(problem, gas, warnings);
  check_meant_shock(problem, gas);
  resolve_extent(problem, gas);

  const Survey survey(problem, gas);
  if (survey.shock && problem.solve.method != solvers::Method::transient) {
    for (int side = 0; side < 2; ++side) check_shock_inflow(problem, survey, side, warnings);
  }
  check_driving(problem, survey, warnings);
  warn_of_dense_gas(survey, warnings);
  resolve_expansion(problem, survey);
  check_tables_cover(gas, tables, problem.velocity.temperature.value(), "velocity.temperature");
  warn_of_gas(gas, tables, survey.expected.all(), warnings);
  if (!checks_itself(problem)) warn_of_cold_gas(problem, survey, warnings);
  const int wanted = degree_to_use(problem, survey);
  const physics::GasTables best = larger && wanted > tables.degree() ? larger(wanted) : tables;
  resolve_collision(problem, best, wanted, warnings);
  if (!problem.collision.tail) problem.collision.tail = default_tail(problem, survey);
  resolve_basis_size(problem, survey, warnings);
  resolve_mesh(problem, survey, warnings);
  resolve_limits(problem, survey, warnings);
  const bool steady =
      problem.solve.method == solvers::Method::steady && ends_fix_steady_state(problem);
  const auto start =
      problem.solve.accuracy && steady && left_to_us ? frugal_start(problem, survey) : std::nullopt;
  if (!start) return plan_of(std::move(problem), survey, best);
  Plan plan = plan_of(cases::with_resolution(problem, *start), survey, best);
  plan.usual = cases::resolution_of(problem);
  return plan;
}

}  // namespace burnett::policy
