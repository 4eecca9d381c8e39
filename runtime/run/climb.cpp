#include "run/climb.hpp"

#include "burnett/error.hpp"
#include "policy/refinement.hpp"
#include "run/comparison.hpp"

namespace burnett::run {
namespace {

// Estimates the error of the job as it stands. The rungs of one mesh are compared at the points of
// the first.
class Ladder {
 public:
  Ladder(const Job& job, const RunControl& control) : plan_(job.plan), control_(control) {}

  policy::Estimate estimate() {
    const cases::Resolution now = cases::resolution_of(plan_.resolved);
    if (now.cells != cells_) {
      if (comparison_) control_.neighbour = solution();
      comparison_.reset();
      first_ = solve_aside(plan_, now, {}, control_);
      if (!cases::succeeded(first_)) throw NoComparison(first_.message);
      comparison_.emplace(plan_, first_, control_, Comparison::View::whole);
      cells_ = now.cells;
    }
    policy::Estimate estimate =
        policy::estimate_from_ladder(plan_.resolved, plan_.survey, std::ref(comparison_.value()));
    policy::allow_for_standstill(plan_.resolved, plan_.survey, stress_share(first_), estimate);
    return estimate;
  }

  std::shared_ptr<const slab::SteadySolution> solution() const {
    return comparison_.value().solution_near(cases::resolution_of(plan_.resolved));
  }

 private:
  const policy::Plan& plan_;
  RunControl control_;
  int cells_ = 0;
  cases::RunResult first_;
  std::optional<Comparison> comparison_;
};

}  // namespace

std::optional<cases::RunResult> climb_to_accuracy(Job& job, const RunControl& control) {
  const cases::Resolution usual = job.plan.usual.value();
  policy::Refinement refinement(job.plan.resolved, job.tables, usual.M0);
  policy::Estimate estimate;
  RunControl own = control;
  try {
    Ladder ladder(job, control);
    for (estimate = ladder.estimate(); !refinement.is_met(estimate); estimate = ladder.estimate()) {
      const auto finer = refinement.next(cases::resolution_of(job.plan.resolved), estimate);
      if (!finer) break;
      job = at_resolution(job, *finer);
    }
    own.neighbour = ladder.solution();
  } catch (const NoComparison&) {
    return std::nullopt;
  } catch (const SystemError&) {  // the usual refinement keeps the last result that fits
    return std::nullopt;
  }

  cases::RunResult result = solve(job.plan, own);
  if (result.status == cases::RunStatus::interrupted) return result;
  const cases::Resolution reached = cases::resolution_of(job.plan.resolved);
  const bool coarser = reached.M0 < usual.M0 || reached.cells < usual.cells;
  if (!cases::succeeded(result) || (coarser && !result.warnings.empty())) return std::nullopt;
  if (!refinement.is_met(estimate)) result.warnings.push_back(refinement.shortfall(estimate));
  result.error_estimate = std::move(estimate);
  return result;
}

}  // namespace burnett::run
