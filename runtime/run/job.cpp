#include "run/job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/text.hpp"
#include "run/memory.hpp"
#include "table/lookup.hpp"

namespace burnett::run {
namespace {

void check_serves(const table::CollisionTable& table, const table::GasModel& model,
                  policy::TableRequest request) {
  const std::string remedy =
      table::generate_command(model, std::max(request.least, request.wanted));
  if (!table::same_collisions(table.model(), model)) {
    throw InputError(fmt::format(
        "gas: the table {} is for {}, but the gas is {}. Make its table with\n  {}",
        table.path().string(), table::describe(table.model()), table::describe(model), remedy));
  }
  if (table.degree() < request.least) {
    throw InputError(fmt::format(
        "collision.M0: the table {} goes to M0 = {}, but the case needs {}. Lower collision.M0, or "
        "make a larger table with\n  {}",
        table.path().string(), table.degree(), request.least, remedy));
  }
}

void check_memory(const Job& job, double needed) {
  constexpr double mebibyte = 1 << 20;

  // A process that has got this far has that much to spare, and asking takes time.
  if (needed < 16 * mebibyte) return;
  const double available = available_memory();
  if (needed <= available) return;
  throw SystemError(fmt::format(
      "{}: the run needs about {:.0f} MiB of memory, and only {:.0f} MiB is available; lower "
      "domain.cells, collision.M0, velocity.M or velocity.nodes, or ask for fewer output.points or "
      "output.times",
      job.input.name, needed / mebibyte, available / mebibyte));
}

bool is_finite(const slab::Profile& profile) {
  return std::ranges::all_of(profile, [](const slab::ProfileRow& row) {
    return std::ranges::all_of(row, [](double value) { return std::isfinite(value); });
  });
}

}  // namespace

TableSource::TableSource(const table::CollisionTable& table, base::Diagnostics warnings)
    : given_({table, std::move(warnings), {}}) {}

table::CollisionTable TableSource::table_for(const cases::Problem& problem,
                                             base::Diagnostics& warnings) {
  const table::GasModel& model = problem.gas.model;
  const policy::TableRequest request = policy::table_request(problem);
  const auto use = [&](const Entry& entry) {
    base::append(warnings, entry.warnings);
    return entry.table;
  };
  if (given_) {
    check_serves(given_->table, model, request);
    return use(*given_);
  }
  for (const Entry& entry : found_) {
    if (table::same_collisions(entry.table.model(), model) &&
        entry.request.least == request.least && entry.request.wanted == request.wanted) {
      return use(entry);
    }
  }
  base::Diagnostics from_search;
  const table::CollisionTable table =
      table::find_table(model, request.least, request.wanted, from_search);
  return use(found_.emplace_back(Entry{table, from_search, request}));
}

Job prepare(io::Case input, TableSource& tables) {
  const std::string name = input.name;
  Job job = io::located(name, [&] {
    const table::CollisionTable table = tables.table_for(input.problem, input.warnings);
    policy::Plan plan = policy::make_plan(std::move(input.problem), table, input.warnings);
    input.problem = plan.resolved;
    io::check_resolved(input);
    const cases::ProblemFigures sizes = policy::figures(plan, table);
    return Job{std::move(input), table, std::move(plan), sizes};
  });
  check_memory(job, job.figures.memory_bytes);
  return job;
}

// The finer runs of an error estimate have twice the cells, or up to three times the unknowns.
double memory_needed(const Job& job, bool estimate_error) {
  return (estimate_error ? 3 : 1) * job.figures.memory_bytes;
}

cases::RunResult execute(const Job& job, const RunControl& control) {
  if (control.estimate_error) check_memory(job, memory_needed(job, true));
  cases::RunResult result =
      io::located(job.input.name, [&] { return solve(job.plan, job.table, control); });
  const auto finite_frame = [](const slab::Frame& frame) { return is_finite(frame.profile); };
  if (cases::succeeded(result) &&
      !(is_finite(result.profile) && std::ranges::all_of(result.history, finite_frame))) {
    result.status = cases::RunStatus::failed;
    result.message = "the solution is not finite at some output position";
  }
  return result;
}

}  // namespace burnett::run
