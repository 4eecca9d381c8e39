#include "run/steady.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "numerics/vectors.hpp"
#include "policy/guard.hpp"
#include "slab/initial_state.hpp"
#include "slab/observables.hpp"
#include "slab/response_equations.hpp"
#include "slab/steady_equations.hpp"
#include "solvers/steady.hpp"

namespace burnett::run {
namespace {

using Outcome = solvers::SteadySolver::Outcome;

void record_failure(const policy::Plan& plan, const solvers::SteadySolver& solver, Outcome outcome,
                    const RunControl& control, cases::RunResult& result) {
  if (control.monitor.is_interrupted()) {
    result.status = cases::RunStatus::interrupted;
    result.message = fmt::format("interrupted after {} iterations", result.steps);
    if (control.on_checkpoint) control.on_checkpoint({});
    return;
  }
  result.status = cases::RunStatus::not_converged;
  const std::string advice = outcome == Outcome::stopped ? "Raise solve.max_steps"
                             : solver.met_round_off() ? "That is round-off: raise solve.tolerance"
                                                      : policy::breakdown_advice(plan);
  result.message = fmt::format("the residual is still {:.3g} after {} iterations. {}",
                               result.residual, result.steps, advice);
}

}  // namespace

numerics::Field solve_steady(const policy::Plan& plan, slab::Flow& flow, const RunControl& control,
                             cases::RunResult& result) {
  slab::SteadyEquations equations(flow);
  solvers::SteadySolver solver(equations, flow.setup().stopping, flow.setup().iteration,
                               control.monitor);
  numerics::Field guess = slab::initial_state(flow), g = guess;
  Outcome outcome = Outcome::stalled;
  if (control.neighbour) {
    const numerics::Field correction = slab::neighbour_correction(flow, *control.neighbour);
    numerics::add_scaled(g.size(), equations.safe_share(g, correction), correction.data(),
                         g.data());
    outcome = solver.solve_from_nearby(g);
  }
  if (outcome == Outcome::stalled) {
    g = guess;
    outcome = solver.solve(g);
  }
  if (outcome == Outcome::stalled && !solver.met_round_off()) {
    base::warn(result.warnings, "fallback", "solve.method",
               fmt::format("the accelerated iteration stalled at a residual of {:.2g}, so "
                           "the solver fell back on implicit time steps",
                           solver.residual()));
    g = guess;
    outcome = solver.solve_by_implicit_steps(g);
  }
  result.steps = result.evaluations = solver.evaluations();
  result.residual = solver.residual();
  if (outcome != Outcome::reached) {
    record_failure(plan, solver, outcome, control, result);
    return g;
  }

  result.status = cases::RunStatus::converged;
  std::vector<slab::Imbalance> leaks(flow.mixture().size());
  for (int c = 0; c < flow.mixture().size(); ++c) leaks[c] = {flow.net_gain(g, c), 1, 1};
  result.conservation = slab::relative_imbalance(flow.mixture(), leaks);
  std::transform(g.data(), g.data() + g.size(), guess.data(), guess.data(), std::minus());
  result.solution = std::make_shared<slab::SteadySolution>(
      slab::SteadySolution{flow.mixture(), flow.grid(), std::move(guess)});
  return g;
}

numerics::Field solve_response(const policy::Plan& plan, slab::Flow& flow, const numerics::Field& g,
                               const RunControl& control, cases::RunResult& result) {
  slab::ResponseEquations equations(flow, g);
  solvers::Stopping stopping = flow.setup().stopping;
  stopping.tolerance = std::max(stopping.tolerance, equations.least_tolerance());
  stopping.max_steps -= result.steps;
  solvers::SteadySolver solver(equations, stopping, flow.setup().iteration, control.monitor);
  numerics::Field h = control.neighbour && control.neighbour->response
                          ? slab::neighbour_correction(flow, *control.neighbour->response)
                          : flow.make_field();
  const Outcome outcome = solver.solve(h);
  result.steps += solver.evaluations();
  result.evaluations += equations.evaluations() * solver.evaluations();
  result.residual = solver.residual();
  if (outcome != Outcome::reached) {
    record_failure(plan, solver, outcome, control, result);
    return h;
  }
  auto solution = std::make_shared<slab::SteadySolution>(*result.solution);
  solution->response =
      std::make_shared<slab::SteadySolution>(slab::SteadySolution{flow.mixture(), flow.grid(), h});
  result.solution = std::move(solution);
  return h;
}

}  // namespace burnett::run
