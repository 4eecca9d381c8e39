#include "run/accuracy.hpp"

#include "burnett/error.hpp"
#include "policy/refinement.hpp"
#include "run/climb.hpp"
#include "run/comparison.hpp"

namespace burnett::run {
namespace {

// Empty if there is one; else why not.
std::string estimate_error(const policy::Plan& plan, const RunControl& control,
                           cases::RunResult& result) {
  try {
    Comparison comparison(plan, result, control, Comparison::View::whole);
    result.error_estimate = policy::estimate_from_coarser(plan.resolved, std::ref(comparison));
    policy::allow_for_standstill(plan.resolved, plan.survey, stress_share(result),
                                 result.error_estimate);
    return "";
  } catch (const NoComparison& fault) {
    return fault.what();
  }
}

}  // namespace

cases::RunResult solve_to_accuracy(Job& job, const RunControl& control) {
  if (const std::optional<cases::Resolution> usual = job.plan.usual) {
    const Job start = job;
    if (auto result = climb_to_accuracy(job, control)) return std::move(*result);
    // After an interruption, the checkpoint keeps what the climb gained beyond the defaults.
    const bool gained = job.plan.resolved.collision.M0 > usual->M0;
    if (!(gained && control.monitor.is_interrupted())) job = at_resolution(start, *usual);
  }
  policy::Refinement refinement(job.plan.resolved, job.tables);
  RunControl own = control;
  cases::RunResult result = solve(job.plan, own);
  own.resume = nullptr;
  while (cases::succeeded(result)) {
    const std::string fault = estimate_error(job.plan, own, result);
    if (!fault.empty()) {
      base::warn(result.warnings, "accuracy_not_met", "solve.accuracy",
                 "the error is unknown, as " + fault);
      break;
    }
    if (refinement.is_met(result.error_estimate)) break;
    const auto give_up = [&](const std::string& obstacle) {
      result.warnings.push_back(refinement.shortfall(result.error_estimate, obstacle));
      return std::move(result);
    };

    const Job last = job;
    try {
      const auto finer =
          refinement.next(cases::resolution_of(job.plan.resolved), result.error_estimate);
      if (!finer) return give_up("");
      job = at_resolution(last, *finer);
    } catch (const SystemError& error) {
      return give_up(error.what());
    }
    own.neighbour = result.solution;
    cases::RunResult next = solve(job.plan, own);
    if (!cases::succeeded(next) && next.status != cases::RunStatus::interrupted) {
      job = last;
      return give_up("a finer run gave no result: " + next.message);
    }
    result = std::move(next);
  }
  return result;
}

}  // namespace burnett::run
