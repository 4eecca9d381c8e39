#include "run/climb.hpp"

#include "burnett/error.hpp"
#include "policy/refinement.hpp"
#include "run/comparison.hpp"

namespace burnett::run {
namespace {

// Estimates the error of the job as it stands. The rungs of one mesh are compared at the points of
// the first, which is solved in full, since it is often the last.
class Ladder {
 public:
  Ladder(const Job& job, const RunControl& control) : plan_(job.plan), control_(control) {}

  policy::Estimate estimate() {
    const cases::Resolution now = cases::resolution_of(plan_.resolved);
    if (now.cells != first_resolution_.cells) {
      first_ = solve_in_full();
      if (!cases::succeeded(first_)) throw NoComparison(first_.message);
      comparison_.emplace(plan_, first_, control_, Comparison::View::whole);
      first_resolution_ = now;
    }
    policy::Estimate estimate =
        policy::estimate_from_ladder(plan_.resolved, plan_.survey, std::ref(comparison_.value()));
    policy::allow_for_standstill(plan_.resolved, plan_.survey, stress_share(first_), estimate);
    return estimate;
  }

  // The full solution of the job as it was last estimated.
  cases::RunResult finish() {
    return cases::resolution_of(plan_.resolved) == first_resolution_ ? std::move(first_)
                                                                     : solve_in_full();
  }

 private:
  cases::RunResult solve_in_full() {
    if (comparison_)
      control_.neighbour = comparison_->solution_near(cases::resolution_of(plan_.resolved));
    comparison_.reset();
    return solve(plan_, control_);
  }

  const policy::Plan& plan_;
  RunControl control_;
  cases::Resolution first_resolution_{};
  cases::RunResult first_;
  std::optional<Comparison> comparison_;
};

}  // namespace

std::optional<cases::RunResult> climb_to_accuracy(Job& job, const RunControl& control) {
  const cases::Resolution usual = job.plan.usual.value();
  policy::Refinement refinement(job.plan.resolved, job.tables, usual.M0);
  policy::Estimate estimate;
  cases::RunResult result;
  try {
    Ladder ladder(job, control);
    for (estimate = ladder.estimate(); !refinement.is_met(estimate); estimate = ladder.estimate()) {
      const auto finer = refinement.next(cases::resolution_of(job.plan.resolved), estimate);
      if (!finer) break;
      job = at_resolution(job, *finer);
    }
    result = ladder.finish();
  } catch (const NoComparison&) {
    return std::nullopt;
  } catch (const SystemError&) {  // the usual refinement keeps the last result that fits
    return std::nullopt;
  }

  if (result.status == cases::RunStatus::interrupted) return result;
  const cases::Resolution reached = cases::resolution_of(job.plan.resolved);
  const bool coarser = reached.M0 < usual.M0 || reached.cells < usual.cells;
  if (!cases::succeeded(result) || (coarser && !result.warnings.empty())) return std::nullopt;
  if (!refinement.is_met(estimate)) result.warnings.push_back(refinement.shortfall(estimate));
  result.error_estimate = std::move(estimate);
  return result;
}

}  // namespace burnett::run
