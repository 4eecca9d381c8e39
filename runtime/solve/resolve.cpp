#include "solve/resolve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "burnett/error.hpp"
#include "solve/domain_defaults.hpp"
#include "solve/expansion.hpp"
#include "solve/flow.hpp"
#include "solve/steady.hpp"
#include "solve/survey.hpp"
#include "solve/time_stepper.hpp"

namespace burnett {
namespace {

// The degree of the tables that come with the product.
constexpr int shipped_degree = 24;

void resolve_boundaries(Problem& problem) {
  if (starts_uniform(problem) && !problem.domain && !problem.left && !problem.right) return;
  if (!problem.domain) problem.domain.emplace();
  if (!problem.left) problem.left = Inflow{};
  if (!problem.right) problem.right = Inflow{};
}

// A shock stands only between its own two states; the mass pin would hide the difference.
void check_shock_inflow(const Problem& problem, const GasProperties& gas, int side) {
  const Inflow* inflow = inflow_at(problem, side);
  if (inflow == nullptr || !inflow->state) return;
  const GasState &given = *inflow->state, far = end_state(problem, gas, side);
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

void resolve_method(Problem& problem) {
  SolveSettings& solve = problem.solve;
  const bool dg = !problem.domain || problem.domain->scheme.value_or(Scheme::dg) == Scheme::dg;
  if (!solve.method) {
    // Between two inflows, a gas that starts with structure may hold a shock that could stand
    // anywhere.
    const bool served = has_wall(problem) || starts_uniform(problem) ||
                        std::holds_alternative<SteadyShock>(problem.initial);
    solve.method = served && dg && ends_fix_steady_state(problem) ? Method::steady : Method::march;
    if (solve.end_time) solve.method = Method::transient;
  }
  if (solve.method == Method::transient) return;
  if (std::holds_alternative<MovingShocks>(problem.initial)) {
    throw InputError(
        "solve.end_time: this flow has no steady state; give the time to run for, in seconds");
  }
  if (solve.method == Method::steady && solve.cfl) {
    throw InputError(
        "solve.cfl: the steady method takes no time steps; remove it, or set solve.method to "
        "march");
  }
  if (!solve.tolerance) solve.tolerance = solve.method == Method::steady ? 1e-8 : 1e-6;
}

// How many times mu / p the run lasts; infinite unless it is transient.
double collision_times(const Problem& problem, const GasProperties& gas) {
  const GasState state = reference_state(problem, gas);
  return problem.solve.end_time.value_or(HUGE_VAL) * state.density * gas.theta(state.temperature) /
         gas.first_viscosity(state.temperature);
}

double knudsen_number(const Problem& problem, const GasProperties& gas) {
  const auto [a, b] = problem.domain.value().x.value();
  return gas.mean_free_path(reference_state(problem, gas)) / (b - a);
}

// The M0 that the default accuracy needs, if the table allows.
int wanted_degree(const Problem& problem, const GasProperties& gas,
                  const std::vector<GasState>& states) {
  const bool sideways = Scaling(problem, gas).symmetry != Symmetry::axial;
  const auto [cold, hot] = std::ranges::minmax(states, {}, &GasState::temperature);
  const double ratio = hot.temperature / cold.temperature;
  if (!problem.domain) return sideways ? 16 : 20;
  if (problem.solve.method == Method::transient) return (sideways ? 10 : 12) + (ratio < 3 ? 0 : 4);
  if (sideways) {  // each step of four more than doubles the time
    const bool thin = knudsen_number(problem, gas) > 0.5;
    return ratio < (thin ? 1.5 : 3) ? 16 : ratio < (thin ? 3 : 8) ? 20 : shipped_degree;
  }
  if (std::holds_alternative<SteadyShock>(problem.initial)) {
    return ratio < 2.5 ? 12 : ratio < 6 ? 16 : 20;
  }
  return ratio < 1.5 ? 20 : shipped_degree;
}

void resolve_collision(Problem& problem, const CollisionTable& table, int wanted,
                       Warnings& warnings) {
  CollisionSettings& collision = problem.collision;
  const VelocitySettings& velocity = problem.velocity;
  if (!collision.M0) {
    wanted =
        std::min({wanted, velocity.M.value_or(wanted), velocity.nodes.value_or(wanted + 1) - 1});
    collision.M0 = std::clamp(wanted, min_table_degree, table.degree());
    if (wanted > table.degree()) {
      warnings.push_back(
          fmt::format("collision.M0: this flow should have {0}, but the table stops at {1}, which "
                      "costs accuracy; make a larger one with: {2}",
                      wanted, table.degree(), generate_command(problem.gas.model, wanted)));
    }
  }
  if (*collision.M0 > table.degree()) {
    throw InputError(fmt::format(
        "collision.M0: the table stops at {}; lower it, or make a larger table with: {}",
        table.degree(), generate_command(problem.gas.model, *collision.M0)));
  }
  if (*collision.M0 < 3) {
    warnings.emplace_back(
        "collision.M0: at 2 the heat flux relaxes at the wrong rate, and may be far off; use at "
        "least 4");
  }
  const bool finite_frequency = problem.gas.model.kind != GasModel::Kind::ipl;
  if (!collision.tail) {
    collision.tail = finite_frequency ? Tail::collision_frequency : Tail::spectral_radius;
  }
}

// Before collisions have smoothed them, the fronts that the nodes carry show as steps in a profile.
bool is_brief(const Problem& problem, const GasProperties& gas) {
  return problem.domain && collision_times(problem, gas) < 10;
}

// In a thin gas the molecules that collide are the slow ones, and resolving those takes more nodes.
int default_nodes(const Problem& problem, const GasProperties& gas) {
  const int least = std::max(16, problem.collision.M0.value() + 2);
  if (!problem.domain) return least;
  if (is_brief(problem, gas)) return least + 24;
  const double knudsen = knudsen_number(problem, gas);
  return least + (knudsen > 4 ? 16 : knudsen > 0.7 ? 6 : 0);
}

void resolve_expansion(Problem& problem, const GasProperties& gas, const Coverage& states) {
  VelocitySettings& velocity = problem.velocity;
  const bool moves = velocity.centre && (*velocity.centre)[0] != 0;
  if (moves && has_wall(problem)) {
    throw InputError("velocity.centre: its x component must be 0 when there is a wall");
  }
  if (!velocity.basis) {
    const bool split =
        velocity.nodes || (!velocity.M && !moves && suits_half_range(problem, gas, states));
    velocity.basis = split ? BasisKind::half_range : BasisKind::burnett;
  }
  if (!velocity.centre) velocity.centre = expansion_centre(problem, gas, states);
  if (!velocity.temperature) {
    velocity.temperature = expansion_temperature(problem, gas, states, *velocity.centre);
  }
}

void resolve_basis_size(Problem& problem, const GasProperties& gas) {
  VelocitySettings& velocity = problem.velocity;
  const int M0 = problem.collision.M0.value();
  if (velocity.basis == BasisKind::burnett) {
    const int least = is_brief(problem, gas) ? 60 : has_wall(problem) ? 40 : 24;
    if (!velocity.M) velocity.M = std::max(least, 2 * M0);
  } else if (!velocity.nodes) {
    velocity.nodes = default_nodes(problem, gas);
  }
}

}  // namespace

TableRequest table_request(const Problem& problem) {
  const std::optional<int>& M0 = problem.collision.M0;
  return {M0.value_or(min_table_degree), M0.value_or(shipped_degree)};
}

Problem resolve(Problem problem, const CollisionTable& table, Warnings& warnings) {
  const GasProperties gas(problem.gas, table);
  resolve_boundaries(problem);
  resolve_method(problem);
  resolve_extent(problem, gas);
  if (std::holds_alternative<SteadyShock>(problem.initial) &&
      problem.solve.method != Method::transient) {
    for (int side = 0; side < 2; ++side) check_shock_inflow(problem, gas, side);
  }

  const Coverage expected = expected_states(problem, gas);
  const std::vector<GasState> states = expected.all();
  resolve_expansion(problem, gas, expected);
  warn_of_cold_gas(problem, gas, expected, warnings);
  resolve_collision(problem, table, wanted_degree(problem, gas, states), warnings);
  resolve_basis_size(problem, gas);
  resolve_mesh(problem, gas, states, warnings);

  SolveSettings& solve = problem.solve;
  if (solve.method != Method::steady && !solve.cfl) solve.cfl = default_cfl(problem);
  if (!solve.max_steps) {
    solve.max_steps = 10'000'000;
    const double collisions = collision_times(problem, gas);
    if (solve.end_time && collisions > 1e5) {
      warnings.push_back(
          fmt::format("solve.end_time: it spans {:.2g} collision times, each of which takes "
                      "several steps; this run will be long, and may need a larger solve.max_steps",
                      collisions));
    }
  }
  if (!problem.output.checkpoint_seconds) problem.output.checkpoint_seconds = 300;
  return problem;
}

ProblemFigures figures(const Problem& resolved, const CollisionTable& table) {
  const GasProperties gas(resolved.gas, table);
  ProblemFigures result{};
  result.first_viscosity = gas.first_viscosity(resolved.gas.reference_temperature);
  result.viscosity = result.first_viscosity * table.true_viscosity_ratio();
  result.mean_free_path = gas.mean_free_path(reference_state(resolved, gas));
  const BasisShape shape = basis_shape(resolved, Scaling(resolved, gas).symmetry);
  result.unknowns = count_unknowns(shape);
  result.space_points = 1;
  if (const auto& domain = resolved.domain) {
    const auto [a, b] = domain->x.value();
    result.knudsen = result.mean_free_path / (b - a);
    result.space_points = domain->cells.value() * (domain->degree.value_or(0) + 1.0);
  }

  const double field = 8.0 * (result.unknowns + row_padding) * result.space_points;
  const OutputSettings& output = resolved.output;
  const double rows = std::max(
      {result.space_points, static_cast<double>(output.x.size()), output.points.value_or(0) + 0.0});
  const double history =
      2.0 * sizeof(ProfileRow) * rows * static_cast<double>(output.times.size() + 1);
  const double plans =
      8.0 * static_cast<double>(table.layout().entries()) + 4096.0 * result.unknowns;
  result.memory_bytes = plans + history + 5 * field;  // three stages, a snapshot and its file
  if (resolved.solve.method == Method::steady) {
    result.memory_bytes += steady_memory(resolved, shape, field);
  }
  return result;
}

}  // namespace burnett
