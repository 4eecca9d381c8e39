#include "io/job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/memory.hpp"
#include "io/text.hpp"
#include "table/lookup.hpp"

namespace burnett {
namespace {

void check_serves(const CollisionTable& table, const GasModel& model, TableRequest request) {
  const std::string remedy = generate_command(model, std::max(request.least, request.wanted));
  if (!same_collisions(table.model(), model)) {
    throw InputError(
        fmt::format("gas: the table {} is for {}, but the gas is {}. Make its table with\n  {}",
                    table.path().string(), describe(table.model()), describe(model), remedy));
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

bool is_finite(const Profile& profile) {
  return std::ranges::all_of(profile, [](const ProfileRow& row) {
    return std::ranges::all_of(row, [](double value) { return std::isfinite(value); });
  });
}

}  // namespace

TableSource::TableSource(const CollisionTable& table, Warnings warnings)
    : given_({table, std::move(warnings), {}}) {}

CollisionTable TableSource::table_for(const Problem& problem, Warnings& warnings) {
  const GasModel& model = problem.gas.model;
  const TableRequest request = table_request(problem);
  const auto use = [&](const Entry& entry) {
    warnings.insert(warnings.end(), entry.warnings.begin(), entry.warnings.end());
    return entry.table;
  };
  if (given_) {
    check_serves(given_->table, model, request);
    return use(*given_);
  }
  for (const Entry& entry : found_) {
    if (same_collisions(entry.table.model(), model) && entry.request.least == request.least &&
        entry.request.wanted == request.wanted) {
      return use(entry);
    }
  }
  Warnings from_search;
  const CollisionTable table = find_table(model, request.least, request.wanted, from_search);
  return use(found_.emplace_back(Entry{table, from_search, request}));
}

Job prepare(Case input, TableSource& tables) {
  const std::string name = input.name;
  Job job = located(name, [&] {
    const CollisionTable table = tables.table_for(input.problem, input.warnings);
    input.problem = resolve(std::move(input.problem), table, input.warnings);
    check_resolved(input);
    const ProblemFigures sizes = figures(input.problem, table);
    return Job{std::move(input), table, sizes};
  });
  check_memory(job, memory_needed(job));
  return job;
}

double output_rows(const Job& job) {
  const OutputSettings& output = job.input.problem.output;
  const double rows = output.points      ? *output.points
                      : output.x.empty() ? job.figures.space_points
                                         : static_cast<double>(output.x.size());
  return rows * static_cast<double>(1 + output.times.size());
}

// A checkpoint is put together in memory, so the state, its mean and the rows are there again.
double memory_needed(const Job& job) {
  const double state = sizeof(double) * job.figures.unknowns * job.figures.space_points;
  return job.figures.memory_bytes + 2 * state + 3 * sizeof(ProfileRow) * output_rows(job);
}

RunResult run(const Job& job, const RunControl& control) {
  // The finer runs have twice the cells, or up to three times the unknowns.
  if (control.estimate_error) check_memory(job, 3 * memory_needed(job));
  RunResult result =
      located(job.input.name, [&] { return solve(job.input.problem, job.table, control); });
  const auto finite_frame = [](const Frame& frame) { return is_finite(frame.profile); };
  if (succeeded(result) &&
      !(is_finite(result.profile) && std::ranges::all_of(result.history, finite_frame))) {
    result.status = RunStatus::failed;
    result.message = "the solution is not finite at some output position";
  }
  return result;
}

}  // namespace burnett
