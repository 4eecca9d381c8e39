#include "solve/solve.hpp"

#include "simd/target.hpp"
#include "solve/error_estimate.hpp"
#include "solve/flow.hpp"
#include "solve/guard.hpp"
#include "solve/initial_state.hpp"
#include "solve/moving_shocks.hpp"
#include "solve/observables.hpp"
#include "solve/progress.hpp"
#include "solve/steady.hpp"
#include "solve/survey.hpp"
#include "solve/time_loop.hpp"

namespace burnett {
namespace {

Field run(Flow& flow, const RunControl& control, RunResult& result) {
  const Problem& problem = flow.problem();
  if (problem.solve.method == Method::steady) {
    if (ends_fix_steady_state(problem)) return solve_steady(flow, control, result);
    result.warnings.emplace_back(
        "solve.method: with no inflow and no accommodating wall the steady state depends on the "
        "start, so it was found by march");
  }
  std::optional<Field> g = control.resume != nullptr ? flow.make_field()
                           : std::holds_alternative<MovingShocks>(problem.initial)
                               ? moving_shocks_state(flow, control, result)
                               : initial_state(flow);
  if (!g) return {};
  advance(flow, *g, control, result);
  return std::move(*g);
}

void observe(Flow& flow, const Field& g, RunResult& result) {
  const double time = result.time / flow.scaling().time;
  flow.find_end_fluxes(g, time);
  result.profile = make_profile(flow, g);
  inspect(flow, g, result);
  if (!succeeded(result)) return;

  result.distribution = make_distribution(flow, g);
  if (wall_at(flow.problem(), 0) != nullptr) result.left_wall = wall_fluxes(flow, 0, time);
  if (wall_at(flow.problem(), 1) != nullptr) result.right_wall = wall_fluxes(flow, 1, time);
  if (std::holds_alternative<SteadyShock>(flow.problem().initial)) {
    result.shock = shock_figures(flow, g);
  }
}

}  // namespace

RunResult solve(const Problem& resolved, const CollisionTable& table, const RunControl& control) {
  const Stopwatch watch;
  RunResult result;
  {
    Flow flow(resolved, table, Scaling(resolved, GasProperties(resolved.gas, table)),
              control.threads);
    result.symmetry = symmetry_name(flow.scaling().symmetry);
    result.unknowns = flow.basis().unknowns();
    result.vector_target = target_name(current_target());
    const Field g = run(flow, control, result);
    if (succeeded(result)) observe(flow, g, result);
  }
  if (!succeeded(result)) {
    result.profile.clear();
    result.solution.reset();
    if (result.status != RunStatus::interrupted) result.history.clear();
  } else if (control.estimate_error) {
    estimate_error(resolved, table, control, result);
  }
  result.seconds = watch.seconds();
  return result;
}

}  // namespace burnett
