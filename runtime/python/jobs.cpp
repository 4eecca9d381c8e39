#include "python/jobs.hpp"

#include <fmt/format.h>

#include "base/threads.hpp"
#include "burnett/error.hpp"
#include "io/limits.hpp"
#include "run/result_folder.hpp"
#include "run/sweep.hpp"

namespace burnett::python {
namespace {

Outcome outcome_of(const run::Job& job, const cases::RunResult& result) {
  Outcome outcome{run::summary_text(job, result), {}, {}, {}};
  if (!cases::succeeded(result)) return outcome;
  const std::vector<std::string>& ids = job.input.problem.gas.ids();
  outcome.profile = io::profile_columns(result.profile, ids);
  if (!result.history.empty()) outcome.history = io::history_columns(result.history, ids);
  if (!result.distribution.empty())
    outcome.distribution = io::distribution_columns(result.distribution, ids);
  return outcome;
}

}  // namespace

Task prepare(const Request& request) {
  io::Case input = io::read_case(request.text);
  if (request.resume)
    return {request, run::resume_from_folder(std::move(input), request.tables, request.folder)};
  return {request, {run::prepare(std::move(input), request.tables), {}, {}}};
}

// Within these sizes an evaluation takes a tenth of a second at most. A refinement outgrows them.
bool is_responsive(const Task& task) {
  constexpr double most_unknowns = 2e5, most_rows = 2e4;
  const run::Job& job = task.start.job;
  return job.figures.unknowns * job.figures.space_points <= most_unknowns &&
         job.figures.output_rows <= most_rows && !job.input.problem.solve.accuracy &&
         !task.request.estimate_error;
}

Outcome solve(Task& task, Watch& watch, const std::function<void()>& on_report) {
  const Request& request = task.request;
  run::Resumption& start = task.start;
  run::RunControl control;
  control.threads = request.threads;
  control.estimate_error = request.estimate_error;
  if (start.snapshot) control.resume = &*start.snapshot;
  control.monitor.interrupt = &watch.interrupted;
  control.monitor.on_progress = [&](const solvers::Progress& progress) {
    watch.steps = progress.steps;
    watch.residual = progress.residual;
    watch.fraction = progress.fraction;
    on_report();
  };
  cases::RunResult result;
  base::run_even_after_fork([&] {
    result = request.folder.empty() ? run::execute(start.job, control)
                                    : run::run_in_folder(start.job, request.folder, control);
  });
  start.job.plan.tables.check_unchanged();
  return outcome_of(start.job, result);
}

SweepOutcome sweep(const Request& request, const std::string& key,
                   const std::vector<std::string>& values, Watch& watch) {
  if (values.size() > io::limits::sweep_points) {
    throw InputError(fmt::format("values: a sweep may have at most {}", io::limits::sweep_points));
  }
  io::ParameterSweep points{key, {}};
  for (const std::string& value : values) {
    if (watch.interrupted) return {};
    run::prepare(io::read_case(request.text, {fmt::format("{}={}", key, value)}), request.tables);
    points.points.emplace_back().value = value;
  }

  SweepOutcome outcome;
  outcome.points.resize(values.size());
  run::SweepControl control;
  control.threads = request.threads;
  control.estimate_error = request.estimate_error;
  control.interrupt = &watch.interrupted;
  control.on_point = [&](const io::SweepPoint& point) {
    watch.residual = point.result.residual;
    watch.fraction = static_cast<double>(++watch.steps) / static_cast<double>(values.size());
  };
  control.on_result = [&](std::size_t index, const run::Job& job, const cases::RunResult& result) {
    job.plan.tables.check_unchanged();
    outcome.points[index] = outcome_of(job, result);
  };
  base::run_even_after_fork(
      [&] { run::run_sweep(points, request.text, {}, request.tables, request.folder, control); });
  for (const io::SweepPoint& point : points.points)
    outcome.messages.push_back(point.result.message);
  outcome.table = io::sweep_table(points);
  return outcome;
}

std::string check(const Request& request) {
  const run::Job job = prepare(request).start.job;
  return io::check_text(job.input, job.plan.tables, job.figures);
}

}  // namespace burnett::python
