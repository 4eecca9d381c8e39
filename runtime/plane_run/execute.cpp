#include "plane_run/execute.hpp"

#include <fmt/format.h>

#include "base/stopwatch.hpp"
#include "burnett/error.hpp"
#include "plane/world.hpp"
#include "plane_policy/adaptation.hpp"
#include "plane_policy/guard.hpp"
#include "plane_policy/mesh_defaults.hpp"
#include "plane_policy/tuning.hpp"
#include "plane_run/comparison.hpp"
#include "plane_run/ladder.hpp"
#include "run/comparison.hpp"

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

class Execution {
 public:
  Execution(Job& job, const Control& control)
      : job_(job),
        problem_(job.input.problem),
        control_(control),
        solver_(job, control.threads, control.monitor),
        ladder_(job, solver_),
        first_(resolution()) {}

  plane_output::Result run() {
    const base::Stopwatch watch;
    Solved solved = control_.resume != nullptr ? carry_on() : start_afresh();
    if (solved.converged()) {
      if (!problem_.settings.accuracy.empty()) {
        refine(solved);
      } else {
        check(solved);
      }
    }
    describe(solved, result_);
    if (result_.converged()) observe(solved);
    result_.other_evaluations = std::max<std::int64_t>(solver_.sweeps() - result_.evaluations, 0);
    result_.seconds = watch.seconds();
    return std::move(result_);
  }

 private:
  Resolution resolution() const { return plane_policy::resolution_of(problem_); }
  bool checks_itself() const {
    return problem_.settings.self_check.value_or(true) && problem_.settings.accuracy.empty();
  }

  // The mesh follows the shocks of the rough solution, as the gas is made denser.
  Solved rough_solution() {
    const Resolution rough = plane_policy::start_resolution(problem_, job_.survey);
    std::optional<Solved> solved;
    const auto solve = [&](double rarefaction) {
      Solved next = solver_.solve_aside(rough, solved ? solved->if_usable() : nullptr,
                                        plane_policy::rough_tolerance, rarefaction);
      const bool usable = next.is_usable();
      if (usable || next.interrupted() || !solved) solved = std::move(next);
      return usable;
    };
    for (const double rarefaction : plane_policy::rarefactions(job_.survey)) {
      bool usable = solve(rarefaction);
      for (int round = 0; usable && round < plane_policy::most_adaptations; ++round) {
        const auto limits = plane_policy::limits_for_shocks(problem_, job_.survey, solved->setup,
                                                            solved->steady.solution, rarefaction);
        if (limits.empty()) break;
        job_.mesh =
            shared_mesh([&] { return plane_policy::default_mesh(problem_, job_.survey, limits); });
        job_.figures = checked_figures(job_, resolution());
        if (rarefaction > 1) break;
        usable = solve(rarefaction);
      }
      if (!usable) break;
    }
    return std::move(solved.value());
  }

  Solved start_afresh() {
    Solved start = rough_solution();
    if (checks_itself() && !start.interrupted()) {
      Solved screen = solver_.solve_aside(plane_policy::screening_resolution(resolution()),
                                          start.if_usable(), plane_policy::comparison_tolerance);
      if (screen.is_usable() || screen.interrupted()) start = screen;
      if (screen.converged()) screen_ = std::move(screen);
    }
    const bool climbs = !problem_.settings.accuracy.empty() && !start.interrupted();
    if (climbs) start = ladder_.climb(std::move(start));
    if (start.interrupted()) {
      start.steady.sweeps = 0;
      return start;
    }
    plane::SteadyControl own;
    own.start = start.if_usable();
    Solved solved = solve_in_earnest(solver_.set_up(resolution()), own);
    if (climbs) ladder_.measure(start, solved);
    return solved;
  }

  Solved carry_on() {
    plane::Setup setup = solver_.set_up(resolution());
    const plane::Solution start = plane_output::solution_of(*control_.resume, setup);
    plane::SteadyControl own;
    own.start = &start;
    own.resumes = true;
    own.sweeps_so_far = control_.resume->sweeps;
    return solve_in_earnest(std::move(setup), own);
  }

  Solved solve_in_earnest(plane::Setup setup, plane::SteadyControl own) {
    if (control_.on_checkpoint) {
      own.on_checkpoint = control_.on_checkpoint;
      own.checkpoint_seconds = problem_.settings.checkpoint_seconds.value();
    }
    Solved solved = solver_.solve(resolution(), std::move(setup), own);
    if (control_.on_checkpoint && solved.steady.outcome != Outcome::broke_down)
      control_.on_checkpoint(solved.steady.solution, solved.steady.sweeps);
    return solved;
  }

  // Throws run::NoComparison.
  Solved solve_to_compare(const Resolution& other, const Solved& solved) {
    const plane_policy::Accuracy& accuracy = problem_.settings.accuracy;
    const double tolerance = accuracy.empty() ? plane_policy::comparison_tolerance
                                              : plane_policy::hopeful_tolerance(accuracy);
    try {
      Solved found = solver_.solve_aside(other, &solved.steady.solution, tolerance);
      if (found.converged()) return found;
      plane_output::Result failure;
      describe(found, failure);
      throw run::NoComparison("the run at another resolution gave no result: " + failure.message);
    } catch (const Error& error) {
      throw run::NoComparison(error.what());
    }
  }

  // Finer runs find the parts that the way to this solution has not.
  policy::Estimate estimate(const Solved& solved) {
    for (int source = 0; source < std::ssize(ladder_.parts()); ++source) {
      plane_policy::Differences& part = ladder_.parts()[source];
      if (!part.empty()) continue;
      const int higher = plane_policy::finer(resolution(), source).M0;
      const int table_degree =
          higher <= job_.table.degree() ? higher : job_.tables(higher).degree();
      const Comparison comparison(problem_, solved);
      part = plane_policy::part_from_finer(
          resolution(), source, table_degree, [&](const Resolution& other) {
            return comparison.from(solve_to_compare(other, solved));
          });
    }
    return plane_policy::estimate_of(plane_io::judged_columns_of(problem_.gas), ladder_.parts());
  }

  void check(const Solved& solved) {
    try {
      if (checks_itself()) {
        if (!screen_)
          screen_ = solve_to_compare(plane_policy::screening_resolution(resolution()), solved);
        const Comparison comparison(problem_, solved);
        plane_policy::warn_of_likely_errors(plane_io::judged_columns_of(problem_.gas),
                                            comparison.from(*screen_), comparison.jumps(solved),
                                            result_.warnings);
        screen_.reset();
      }
    } catch (const run::NoComparison& fault) {
      base::warn(result_.warnings, "no_check", "solve.self_check",
                 std::string("the result could not be checked, as ") + fault.what());
    }
    try {
      if (control_.estimate_error) result_.error_estimate = estimate(solved);
    } catch (const run::NoComparison& fault) {
      base::warn(result_.warnings, "no_estimate", "",
                 std::string("the error cannot be estimated, as ") + fault.what());
    }
  }

  void refine(Solved& solved) {
    const plane_policy::Accuracy& accuracy = problem_.settings.accuracy;
    std::string obstacle;
    while (obstacle.empty() && solved.converged()) {
      try {
        result_.error_estimate.clear();
        result_.error_estimate = estimate(solved);
      } catch (const run::NoComparison& fault) {
        return base::warn(result_.warnings, "accuracy_not_met", "solve.accuracy",
                          std::string("the error is unknown, as ") + fault.what());
      }
      if (plane_policy::is_met(accuracy, result_.error_estimate)) return;
      const plane_policy::NextStep step =
          plane_policy::next_step(accuracy, result_.error_estimate, first_, resolution(),
                                  job_.mesh->cells.size(), job_.tables);
      obstacle = step.resolution == resolution() ? step.obstacle : move_to(step.resolution, solved);
    }
    if (solved.converged()) {
      result_.warnings.push_back(
          plane_policy::shortfall(accuracy, result_.error_estimate, obstacle));
    } else {
      result_.error_estimate.clear();
    }
  }

  // Empty, or else why the job stays as it was.
  std::string move_to(const Resolution& next, Solved& solved) {
    const Job last = job_;
    std::string obstacle;
    try {
      job_.figures = checked_figures(job_, next);
      if (next.M0 > job_.table.degree()) job_.table = job_.tables(next.M0);
      plane_policy::set_resolution(problem_, next);
      plane::SteadyControl own;
      own.start = &solved.steady.solution;
      Solved found = solve_in_earnest(solver_.set_up(next), own);
      if (found.converged() || found.interrupted()) {
        ladder_.follow(solved, found);
        solved = std::move(found);
        return "";
      }
      plane_output::Result failure;
      describe(found, failure);
      obstacle = "a finer run gave no result: " + failure.message;
    } catch (const Error& error) {
      obstacle = error.what();
    }
    job_ = last;
    if (control_.on_checkpoint)
      control_.on_checkpoint(solved.steady.solution, solved.steady.sweeps);
    return obstacle;
  }

  void observe(const Solved& solved) {
    const plane::Solution& solution = solved.steady.solution;
    plane_policy::inspect(solved.setup, solution, result_.warnings);
    result_.surface = plane_output::surface_of(solved.setup, solution);
    if (plane::rank() > 0) return;
    result_.profile = plane_output::profile_of(solved.setup, solution, problem_.settings.at);
    result_.drive = plane::drive_of(solved.setup, solution);
    result_.field = plane::field_of(solved.setup, solution);
  }

  Job& job_;
  plane_io::Problem& problem_;
  const Control& control_;
  Solver solver_;
  Ladder ladder_;
  Resolution first_;
  std::optional<Solved> screen_;
  plane_output::Result result_;
};

}  // namespace

plane_output::Result execute(Job& job, const Control& control) {
  return Execution(job, control).run();
}

}  // namespace burnett::plane_run
