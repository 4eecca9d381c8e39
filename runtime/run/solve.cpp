#include "run/solve.hpp"

#include <fmt/format.h>

#include "base/stopwatch.hpp"
#include "policy/guard.hpp"
#include "run/steady.hpp"
#include "run/time_loop.hpp"
#include "simd/target.hpp"
#include "slab/channel_flows.hpp"
#include "slab/initial_state.hpp"
#include "slab/observables.hpp"
#include "slab/response_equations.hpp"

namespace burnett::run {
namespace {

// False, with the status and the reason in `result`, if a structure cannot be found.
bool add_travelling_shocks(const policy::Plan& plan, const slab::Flow& flow, int threads,
                           numerics::Field& g, cases::RunResult& result) {
  for (const slab::TravellingShock& shock : plan.setup.travelling) {
    slab::Flow standing(*shock.standing, flow.tables(), threads);
    cases::RunResult outcome;
    const numerics::Field structure = solve_steady(plan, standing, {}, outcome);
    if (outcome.status != cases::RunStatus::converged) {
      result.status = outcome.status;
      result.message = fmt::format("the structure of the Mach {} shock was not found: {}",
                                   shock.mach, outcome.message);
      return false;
    }
    slab::add_travelling_shock(flow, shock, standing, structure, g);
  }
  return true;
}

numerics::Field find_state(const policy::Plan& plan, slab::Flow& flow, const RunControl& control,
                           cases::RunResult& result) {
  if (plan.setup.method == solvers::Method::steady)
    return solve_steady(plan, flow, control, result);
  numerics::Field g = slab::initial_state(flow);
  if (control.resume != nullptr || add_travelling_shocks(plan, flow, control.threads, g, result)) {
    advance(plan, flow, g, control, result);
  }
  return g;
}

// Needs the end fluxes of g.
void take_figures(const policy::Plan& plan, const slab::Flow& flow, const numerics::Field& g,
                  cases::RunResult& result) {
  const double time = result.time / flow.scaling().time;
  result.peaks = slab::column_peaks(flow, g);
  result.distribution = slab::make_distribution(flow, g);
  if (plan.setup.wall(0) != nullptr) result.left_wall = slab::wall_fluxes(flow, 0, time);
  if (plan.setup.wall(1) != nullptr) result.right_wall = slab::wall_fluxes(flow, 1, time);
  if (plan.survey.shock) result.shock = slab::shock_figures(flow, *plan.survey.shock, g);
  if (plan.setup.force.acts_along_y() && !plan.setup.homogeneous)
    result.channel = slab::channel_flows(flow, g);
}

void observe(const policy::Plan& plan, slab::Flow& flow, const numerics::Field& g,
             bool profile_only, cases::RunResult& result) {
  const double time = result.time / flow.scaling().time;
  flow.find_end_fluxes(g, time);
  result.profile = slab::make_profile(flow, g);
  policy::inspect(plan, slab::find_symptoms(flow, g, time), result);
  if (cases::succeeded(result) && !profile_only) take_figures(plan, flow, g, result);
}

// The fluxes at a wall are linear in the state as they are, but not the columns.
void add_response(const policy::Plan& plan, slab::Flow& flow, const numerics::Field& g,
                  const RunControl& control, cases::RunResult& result) {
  const numerics::Field h = solve_response(plan, flow, g, control, result);
  if (!cases::succeeded(result)) return;
  const double amplitude = slab::ResponseEquations::amplitude(plan.setup);
  const numerics::Field whole = slab::displaced(g, amplitude, h);
  flow.find_end_fluxes(whole, 0);
  take_figures(plan, flow, whole, result);
  result.profile = slab::linear_profile(flow, g, amplitude, h);
  result.channel = slab::linear_flows(flow, g, amplitude, h);
}

}  // namespace

cases::RunResult solve(const policy::Plan& plan, const RunControl& control) {
  const base::Stopwatch watch;
  cases::RunResult result;
  {
    slab::Flow flow(plan.setup, plan.tables, control.threads);
    result.symmetry = physics::symmetry_name(flow.scaling().symmetry);
    result.unknowns = flow.mixture().unknowns();
    result.vector_target = simd::target_name(simd::current_target());
    const numerics::Field g = find_state(plan, flow, control, result);
    if (cases::succeeded(result)) observe(plan, flow, g, control.profile_only, result);
    if (cases::succeeded(result) && plan.setup.force.has_gradients())
      add_response(plan, flow, g, control, result);
  }
  if (!cases::succeeded(result)) {
    result.profile.clear();
    result.solution.reset();
    if (result.status != cases::RunStatus::interrupted) result.history.clear();
  }
  result.seconds = watch.seconds();
  return result;
}

}  // namespace burnett::run
