#include "policy/resolve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "burnett/error.hpp"
#include "policy/domain_defaults.hpp"
#include "policy/expansion.hpp"
#include "policy/tuning.hpp"

namespace burnett::policy {
namespace {

// The degree of the tables that come with the product.
constexpr int shipped_degree = 24;

void resolve_boundaries(cases::Problem& problem) {
  if (cases::starts_uniform(problem) && !problem.domain && !problem.left && !problem.right) return;
  if (!problem.domain) problem.domain.emplace();
  if (!problem.left) problem.left = cases::Inflow{};
  if (!problem.right) problem.right = cases::Inflow{};
}

// A shock stands only between its own two states; the mass pin would hide the difference.
void check_shock_inflow(const cases::Problem& problem, const Survey& survey, int side) {
  const cases::Inflow* inflow = cases::inflow_at(problem, side);
  if (inflow == nullptr || !inflow->state) return;
  const physics::GasState &given = *inflow->state, &far = survey.end_states[side];
  const double slip =
      std::hypot(given.velocity[0] - far.velocity[0], given.velocity[1], given.velocity[2]);
  const double misfit =
      std::max({std::abs(given.density / far.density - 1),
                std::abs(given.temperature / far.temperature - 1), slip / far.velocity[0]});
  if (misfit < 1e-3) return;
  throw InputError(
      fmt::format("boundaries.{}: this shock stands only against a gas of {:.6g} kg/m^3 and {:.6g} "
                  "K at {:.6g} m/s; leave the state out",
                  side == 0 ? "left" : "right", far.density, far.temperature, far.velocity[0]));
}

void resolve_method(cases::Problem& problem, base::Diagnostics& warnings) {
  cases::SolveSettings& solve = problem.solve;
  const bool dg =
      !problem.domain || problem.domain->scheme.value_or(slab::Scheme::dg) == slab::Scheme::dg;
  if (!solve.method) {
    // Between two inflows, a gas that starts with structure may hold a shock that could stand
    // anywhere.
    const bool served = cases::has_wall(problem) || cases::starts_uniform(problem) ||
                        std::holds_alternative<physics::SteadyShock>(problem.initial);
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
    base::warn(warnings, "marched", "solve.method",
               "with no inflow and no accommodating wall the steady state depends on the start, so "
               "it was found by march");
  }
  if (!solve.tolerance) solve.tolerance = solve.method == solvers::Method::steady ? 1e-8 : 1e-6;
}

// How many times mu / p the run lasts; infinite unless it is transient.
double collision_times(const cases::Problem& problem, const Survey& survey) {
  const physics::GasProperties& gas = survey.gas;
  const physics::GasState& state = survey.reference;
  return problem.solve.end_time.value_or(HUGE_VAL) * state.density * gas.theta(state.temperature) /
         gas.first_viscosity(state.temperature);
}

double knudsen_number(const cases::Problem& problem, const Survey& survey) {
  const auto [a, b] = problem.domain.value().x.value();
  return survey.gas.mean_free_path(survey.reference) / (b - a);
}

// The M0 that the default accuracy needs, if the table allows.
int wanted_degree(const cases::Problem& problem, const Survey& survey) {
  const bool sideways = make_scaling(problem, survey).symmetry != physics::Symmetry::axial;
  const auto [cold, hot] =
      std::ranges::minmax(survey.expected.all(), {}, &physics::GasState::temperature);
  const double ratio = hot.temperature / cold.temperature;
  if (!problem.domain) return sideways ? 16 : 20;
  if (problem.solve.method == solvers::Method::transient)
    return (sideways ? 10 : 12) + (ratio < 3 ? 0 : 4);
  if (sideways) {  // each step of four more than doubles the time
    const bool thin = knudsen_number(problem, survey) > 0.5;
    return ratio < (thin ? 1.5 : 3) ? 16 : ratio < (thin ? 3 : 8) ? 20 : shipped_degree;
  }
  if (survey.shock) {
    return ratio < 2.5 ? 12 : ratio < 6 ? 16 : 20;
  }
  return ratio < 1.5 ? 20 : shipped_degree;
}

void resolve_collision(cases::Problem& problem, const table::CollisionTable& table, int wanted,
                       base::Diagnostics& warnings) {
  cases::CollisionSettings& collision = problem.collision;
  const cases::VelocitySettings& velocity = problem.velocity;
  if (!collision.M0) {
    wanted =
        std::min({wanted, velocity.M.value_or(wanted), velocity.nodes.value_or(wanted + 1) - 1});
    collision.M0 = std::clamp(wanted, table::min_table_degree, table.degree());
    if (wanted > table.degree()) {
      base::warn(
          warnings, "small_table", "collision.M0",
          fmt::format("this flow should have {0}, but the table stops at {1}, which "
                      "costs accuracy; make a larger one with: {2}",
                      wanted, table.degree(), table::generate_command(problem.gas.model, wanted)));
    }
  }
  if (*collision.M0 > table.degree()) {
    throw InputError(fmt::format(
        "collision.M0: the table stops at {}; lower it, or make a larger table with: {}",
        table.degree(), table::generate_command(problem.gas.model, *collision.M0)));
  }
  if (*collision.M0 < 3) {
    base::warn(warnings, "low_degree", "collision.M0",
               "at 2 the heat flux relaxes at the wrong rate, and may be far off; use at "
               "least 4");
  }
  const bool finite_frequency = problem.gas.model.kind != table::GasModel::Kind::ipl;
  if (!collision.tail) {
    collision.tail =
        finite_frequency ? collision::Tail::collision_frequency : collision::Tail::spectral_radius;
  }
}

// Before collisions have smoothed them, the fronts that the nodes carry show as steps in a profile.
bool is_brief(const cases::Problem& problem, const Survey& survey) {
  return problem.domain && collision_times(problem, survey) < 10;
}

// In a thin gas the molecules that collide are the slow ones, and resolving those takes more nodes.
int default_nodes(const cases::Problem& problem, const Survey& survey) {
  const int least = std::max(16, problem.collision.M0.value() + 2);
  if (!problem.domain) return least;
  if (is_brief(problem, survey)) return least + 24;
  const double knudsen = knudsen_number(problem, survey);
  return least + (knudsen > 4 ? 16 : knudsen > 0.7 ? 6 : 0);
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

void resolve_basis_size(cases::Problem& problem, const Survey& survey) {
  cases::VelocitySettings& velocity = problem.velocity;
  const int M0 = problem.collision.M0.value();
  if (velocity.basis == velocity::BasisKind::burnett) {
    const int least = is_brief(problem, survey) ? 60 : cases::has_wall(problem) ? 40 : 24;
    if (!velocity.M) velocity.M = std::max(least, 2 * M0);
  } else if (!velocity.nodes) {
    velocity.nodes = default_nodes(problem, survey);
  }
}

void resolve_limits(cases::Problem& problem, const Survey& survey, base::Diagnostics& warnings) {
  cases::SolveSettings& solve = problem.solve;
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

TableRequest table_request(const cases::Problem& problem) {
  const std::optional<int>& M0 = problem.collision.M0;
  return {M0.value_or(table::min_table_degree), M0.value_or(shipped_degree)};
}

Plan make_plan(cases::Problem problem, const table::CollisionTable& table,
               base::Diagnostics& warnings) {
  const physics::GasProperties gas(problem.gas, table);
  resolve_boundaries(problem);
  resolve_method(problem, warnings);
  resolve_extent(problem, gas);

  const Survey survey(problem, gas);
  if (survey.shock && problem.solve.method != solvers::Method::transient) {
    for (int side = 0; side < 2; ++side) check_shock_inflow(problem, survey, side);
  }
  resolve_expansion(problem, survey);
  warn_of_cold_gas(problem, survey, warnings);
  resolve_collision(problem, table, wanted_degree(problem, survey), warnings);
  resolve_basis_size(problem, survey);
  resolve_mesh(problem, survey, warnings);
  resolve_limits(problem, survey, warnings);
  return plan_of(std::move(problem), survey, table);
}

}  // namespace burnett::policy
