#include "plane_run/execute.hpp"

#include <fmt/format.h>

#include "base/stopwatch.hpp"
#include "plane/world.hpp"
#include "plane_policy/knob.hpp"
#include "plane_run/solver.hpp"

namespace burnett::plane_run {
namespace {

using Outcome = plane::SteadyResult::Outcome;

void describe(const Solved& solved, plane_output::Result& result) {
  const plane::SteadyResult& steady = solved.steady;
  result.evaluations = steady.sweeps;
  result.residual = std::isfinite(steady.residual) ? steady.residual : 0;
  switch (steady.outcome) {
    case Outcome::converged:
      result.status = cases::RunStatus::converged;
      return;
    case Outcome::interrupted:
      result.status = cases::RunStatus::interrupted;
      result.message = fmt::format("interrupted after {} sweeps", steady.sweeps);
      return;
    case Outcome::out_of_steps:
      result.status = cases::RunStatus::not_converged;
      result.message = fmt::format(
          "the residual is still {:.2g} after {} sweeps; raise solve.max_steps, and add --resume",
          steady.residual, steady.sweeps);
      return;
    case Outcome::stalled:
      result.status = cases::RunStatus::not_converged;
      result.message = fmt::format(
          "the residual stopped falling at {:.2g}; the mesh may be too coarse for a shock or a "
          "wall layer (raise domain.refinement), solve.tolerance too tight, or the flow unsteady",
          steady.residual);
      return;
    case Outcome::broke_down:
      result.status = cases::RunStatus::failed;
      result.message =
          "the iteration broke down; the mesh may be too coarse for a shock or a wall layer (raise "
          "domain.refinement), or velocity.temperature too low";
  }
}

}  // namespace

plane_output::Result execute(Job& job, const Control& control) {
  const base::Stopwatch watch;
  Solver solver(job, control.threads, control.monitor);
  const Resolution resolution = plane_policy::resolution_of(job.input.problem);
  std::optional<Solved> start;
  plane::SteadyControl own;
  if (knob("K_START", 1) > 0) {
    start = solver.solve_aside(plane_policy::start_resolution(job.input.problem, job.survey),
                               nullptr, knob("K_STOL", 3e-3));
    if (start->converged()) own.start = &start->steady.solution;
  }
  const Solved solved = solver.solve(resolution, solver.set_up(resolution), own);
  plane_output::Result result;
  describe(solved, result);
  if (result.converged()) {
    const plane::Solution& solution = solved.steady.solution;
    result.surface = plane_output::surface_of(solved.setup, solution);
    if (plane::rank() == 0) {
      result.profile =
          plane_output::profile_of(solved.setup.units, solution, job.input.problem.settings.at);
      result.field = plane::field_of(solved.setup.units, solution);
    }
  }
  result.other_evaluations = solver.sweeps() - result.evaluations;
  result.seconds = watch.seconds();
  return result;
}

}  // namespace burnett::plane_run
