#include "solve/steady.hpp"

#include <fmt/format.h>

#include <cmath>

#include "solve/channel_estimate.hpp"
#include "solve/guard.hpp"
#include "solve/initial_state.hpp"
#include "solve/observables.hpp"
#include "solve/steady_iteration.hpp"
#include "solve/survey.hpp"
#include "solve/warm_start.hpp"
#include "space/row_kernels.hpp"

namespace burnett {
namespace {

using Outcome = SteadyIteration::Outcome;

// A residual that stalls below this has met round-off, and no other method will do better.
constexpr double round_off_residual = 1e-11;

// What the ends would fill the domain with if there were no collisions. One of them is an inflow.
Field collisionless_state(const Flow& flow) {
  const Streaming& streaming = flow.streaming();
  std::array<std::vector<double>, 2> entering;
  for (int side = 0; side < 2; ++side) {
    const End& end = streaming.end(side);
    entering[side] = streaming.end(end.wall ? 1 - side : side).inflow;
    if (end.wall) end.wall->reflect(streaming.end(1 - side).inflow.data(), entering[side].data());
  }
  Field g = flow.make_field();
  for (int point = 0; point < g.points(); ++point) {
    for (int j = 0; j < g.stride(); ++j) {
      g[point][j] = entering[streaming.speeds()[j] > 0 ? 0 : 1][j];
    }
  }
  return g;
}

Field first_guess(const Flow& flow) {
  const Problem& problem = flow.problem();
  if (!forgets_initial_state(problem)) return initial_state(flow);
  if (!between_walls(problem)) return collisionless_state(flow);
  const auto [a, b] = problem.domain.value().x.value();
  const std::array<Wall, 2> walls = {*wall_at(problem, 0), *wall_at(problem, 1)};
  return profile_state(flow, estimate_channel(flow.gas(), walls, a, b, flow.scaling().density));
}

// A second try has a preconditioner built nearer the solution.
Outcome solve_directly(SteadyIteration& iteration, Field& g, double tolerance) {
  const SteadyIteration::Goal goal{.tolerance = tolerance, .patience = 30};
  const Outcome outcome = iteration.iterate(g, goal);
  return outcome == Outcome::stalled ? iteration.iterate(g, goal) : outcome;
}

// Follows the flow in time by backward Euler steps, each a mild problem, which grow while they
// succeed. Once they outlast diffusion across the domain, it tries the steady equations again.
Outcome solve_by_implicit_steps(SteadyIteration& iteration, Field& g, double tolerance,
                                double length) {
  constexpr int most_steps = 120, most_setbacks = 8;
  const double longest = 10 * length * (1 + length);
  double time_step = std::min(length, 1.0) / 4;
  for (int step = 0, setbacks = 0; step < most_steps && setbacks < most_setbacks; ++step) {
    const bool last = time_step > longest;
    Field next = g;
    const Outcome outcome = last ? solve_directly(iteration, next, tolerance)
                                 : iteration.iterate(next, {tolerance, 0.02, time_step, 15});
    if (outcome == Outcome::stopped) return outcome;
    if (outcome == Outcome::stalled) {
      time_step /= 8;
      ++setbacks;
      continue;
    }
    g = std::move(next);
    if (last) return outcome;
    time_step *= 2;
  }
  return Outcome::stalled;
}

void record_failure(const Flow& flow, Outcome outcome, const RunControl& control,
                    RunResult& result) {
  if (is_interrupted(control)) {
    result.status = RunStatus::interrupted;
    result.message = fmt::format("interrupted after {} iterations", result.steps);
    if (control.on_checkpoint) control.on_checkpoint({});
    return;
  }
  result.status = RunStatus::not_converged;
  const std::string advice = outcome == Outcome::stopped ? "Raise solve.max_steps"
                             : result.residual < round_off_residual
                                 ? "That is round-off: raise solve.tolerance"
                                 : breakdown_advice(flow);
  result.message = fmt::format("the residual is still {:.3g} after {} iterations. {}",
                               result.residual, result.steps, advice);
}

}  // namespace

double steady_memory(const Problem& resolved, const BasisShape& shape, double field_bytes) {
  if (!resolved.domain) return 0;
  const int degree = coarse_degree(resolved);
  const double size = count_unknowns({BasisKind::burnett, shape.symmetry, degree, degree});
  const double points = resolved.domain->degree.value_or(0) + 1;
  const double coarse_bytes =
      8 * size * size * points * (points + 6) * resolved.domain->cells.value();
  return (2 * anderson_depth(field_bytes) + 14) * field_bytes + coarse_bytes;
}

Field solve_steady(Flow& flow, const RunControl& control, RunResult& result) {
  const double tolerance = flow.problem().solve.tolerance.value();
  SteadyIteration iteration(flow, control, result);
  Field guess = first_guess(flow), g = guess;
  Outcome outcome = Outcome::stalled;
  if (control.neighbour) {
    const Field correction = neighbour_correction(flow, *control.neighbour);
    rows::add_scaled(g.size(), iteration.safe_share(g, correction), correction.data(), g.data());
    outcome = iteration.iterate(g, {.tolerance = tolerance, .patience = 10});
  }
  if (outcome == Outcome::stalled) {  // a distant neighbour is worse than none
    g = guess;
    outcome = solve_directly(iteration, g, tolerance);
  }
  if (outcome == Outcome::stalled && !(result.residual < round_off_residual)) {
    result.warnings.push_back(
        fmt::format("solve.method: the accelerated iteration stalled at a residual of {:.2g}, so "
                    "the solver fell back on implicit time steps",
                    result.residual));
    g = guess;
    outcome = solve_by_implicit_steps(iteration, g, tolerance, flow.grid().length());
  }
  if (outcome != Outcome::reached) {
    record_failure(flow, outcome, control, result);
    return g;
  }

  result.status = RunStatus::converged;
  result.conservation = relative_imbalance(flow.net_inflow(), 1, 1);
  rows::add_scaled(g.size(), -1, g.data(), guess.data());
  result.solution =
      std::make_shared<SteadySolution>(SteadySolution{flow.basis(), flow.grid(), std::move(guess)});
  return g;
}

}  // namespace burnett
