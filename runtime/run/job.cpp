#include "run/job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/stopwatch.hpp"
#include "case/named_states.hpp"
#include "io/text.hpp"
#include "run/accuracy.hpp"
#include "run/checked_solve.hpp"
#include "run/memory.hpp"

namespace burnett::run {
namespace {

void check_memory(const Job& job, double needed) {
  constexpr double mebibyte = 1 << 20;

  // A process that has got this far has that much to spare, and asking takes time.
  if (needed < 16 * mebibyte) return;
  // Nor need a loop of small runs ask each time.
  thread_local double available = 0;
  thread_local base::Stopwatch since_asked;
  if (needed < available / 8 && since_asked.seconds() < 1) return;
  available = available_memory();
  since_asked = {};
  if (needed <= available) return;
  throw SystemError(fmt::format(
      "{}: the run needs about {:.0f} MiB of memory, and only {:.0f} MiB is available; lower "
      "domain.cells, collision.M0, velocity.M or velocity.nodes, or ask for fewer output.points or "
      "output.times",
      job.input.name, needed / mebibyte, available / mebibyte));
}

Job make_job(io::Case input, policy::Plan plan, policy::TableSupply tables) {
  const cases::ProblemFigures sizes = policy::figures(plan);
  Job job{std::move(input), std::move(plan), sizes, std::move(tables)};
  check_memory(job, sizes.memory_bytes);
  return job;
}

bool is_finite(const slab::Profile& profile) {
  return std::ranges::all_of(profile, [](const slab::ProfileRow& row) {
    return std::ranges::all_of(row, [](double value) { return std::isfinite(value); });
  });
}

}  // namespace

Job prepare(io::Case input, const TableSource& source) {
  const TableSource tables = source.covering(cases::temperature_span(input.problem));
  const physics::Mixture gas = input.problem.gas;
  policy::Plan plan = io::located(input.name, [&] {
    const physics::GasTables found =
        tables.tables_for(gas, policy::table_request(input.problem), input.warnings);
    policy::Plan made =
        policy::make_plan(std::move(input.problem), found, input.warnings, tables.supply(gas));
    input.problem = made.resolved;
    io::check_resolved(input);
    return made;
  });
  return make_job(std::move(input), std::move(plan), tables.supply(gas));
}

Job at_resolution(const Job& job, const cases::Resolution& resolution) {
  io::Case input = job.input;
  input.problem = cases::with_resolution(input.problem, resolution);
  const physics::GasTables& own = job.plan.tables;
  policy::Plan plan =
      policy::plan_of(input.problem, job.plan.survey,
                      resolution.M0 <= own.degree() ? own : job.tables(resolution.M0));
  if (plan.tables.degree() > own.degree())
    std::erase_if(input.warnings,
                  [](const base::Diagnostic& doubt) { return doubt.code == "small_table"; });
  return make_job(std::move(input), std::move(plan), job.tables);
}

// The finer runs of an error estimate have twice the cells, or up to three times the unknowns.
// solve.accuracy makes its own estimate, from coarser ones.
double memory_needed(const Job& job, bool estimate_error) {
  return (estimate_error && !job.input.problem.solve.accuracy ? 3 : 1) * job.figures.memory_bytes;
}

cases::RunResult execute(Job& job, const RunControl& control) {
  if (control.estimate_error) check_memory(job, memory_needed(job, true));
  const base::Stopwatch watch;
  cases::RunResult result = io::located(std::string(job.input.name), [&] {
    return job.input.problem.solve.accuracy ? solve_to_accuracy(job, control)
                                            : solve_and_check(job.plan, control);
  });
  result.seconds = watch.seconds();
  const auto finite_frame = [](const slab::Frame& frame) { return is_finite(frame.profile); };
  if (cases::succeeded(result) &&
      !(is_finite(result.profile) && std::ranges::all_of(result.history, finite_frame))) {
    result.status = cases::RunStatus::failed;
    result.message = "the solution is not finite at some output position";
  }
  return result;
}

}  // namespace burnett::run
