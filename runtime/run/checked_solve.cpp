#include "run/checked_solve.hpp"

#include <optional>

#include "run/comparison.hpp"

namespace burnett::run {

cases::RunResult solve_and_check(const policy::Plan& plan, const RunControl& control) {
  const cases::Problem& problem = plan.resolved;
  const bool checks = problem.solve.self_check.value_or(false);

  // The steady method starts from the solution that it will be checked against, which repays it.
  RunControl own = control;
  cases::RunResult screen;
  if (checks && plan.setup.method == solvers::Method::steady) {
    screen = solve_aside(plan, policy::screening_resolution(problem), {}, control);
    if (!own.neighbour) own.neighbour = screen.solution;
  }
  cases::RunResult result = solve(plan, own);
  if (!cases::succeeded(result)) return result;

  try {
    if (checks) {
      Comparison comparison(plan, result, control, Comparison::View::whole);
      if (cases::succeeded(screen)) comparison.add(policy::screening_resolution(problem), screen);
      if (!policy::passes_screening(problem, std::ref(comparison))) {
        policy::warn_of_likely_errors(policy::estimate_from_coarser(problem, std::ref(comparison)),
                                      result.warnings);
      }
    }
  } catch (const NoComparison& fault) {
    base::warn(result.warnings, "no_check", "solve.self_check",
               std::string("the result could not be checked, as ") + fault.what());
  }
  try {
    if (control.estimate_error) {
      Comparison comparison(plan, result, control, Comparison::View::reported);
      result.error_estimate =
          policy::estimate_from_finer(problem, plan.tables.degree(), std::ref(comparison));
    }
  } catch (const NoComparison& fault) {
    base::warn(result.warnings, "no_estimate", "",
               std::string("the error cannot be estimated, as ") + fault.what());
  }
  return result;
}

}  // namespace burnett::run
