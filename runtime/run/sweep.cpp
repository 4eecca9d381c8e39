// A steady run starts from its neighbour's solution, which chains the runs. To use every core, the
// chain is cut into short groups that run side by side. The cuts do not depend on the number of
// threads, so neither do the results.
#include "run/sweep.hpp"

#include <fmt/format.h>
#include <omp.h>

#include <algorithm>
#include <mutex>

#include "base/files.hpp"
#include "base/threads.hpp"
#include "burnett/error.hpp"
#include "run/memory.hpp"
#include "run/result_folder.hpp"

namespace burnett::run {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t longest_group = 4;

class SweepRun {
 public:
  SweepRun(io::ParameterSweep& sweep, const fs::path& folder, const SweepControl& control)
      : sweep_(sweep), folder_(folder), control_(control), jobs_(sweep.points.size()) {}

  void prepare_points(const io::CaseText& text, std::vector<std::string> overrides,
                      const TableSource& tables) {
    std::exception_ptr first_refusal;
    overrides.emplace_back();
    for (std::size_t i = 0; i < jobs_.size(); ++i) {
      overrides.back() = sweep_.key + '=' + sweep_.points[i].value;
      try {
        jobs_[i] = prepare(io::read_case(text, overrides), tables);
      } catch (const Error& error) {
        if (!first_refusal) first_refusal = std::current_exception();
        sweep_.points[i].result.message = error.what();
      }
    }
    if (std::ranges::none_of(jobs_, &std::optional<Job>::has_value)) {
      std::rethrow_exception(first_refusal);
    }
  }

  void run_points() {
    const std::vector<std::size_t> cuts = cut_into_groups();
    const int threads = control_.threads > 0 ? control_.threads : omp_get_max_threads();
    const int workers = worker_count(std::min<std::size_t>(threads, cuts.size() - 1));
    std::atomic<std::size_t> next_group = 0;
    base::run_side_by_side(workers, [&] {
      for (std::size_t group = next_group++; group + 1 < cuts.size(); group = next_group++) {
        run_group(cuts[group], cuts[group + 1], threads / workers);
      }
    });
  }

  void rethrow_system_fault() const {
    if (system_fault_) std::rethrow_exception(system_fault_);
  }

 private:
  // The first point of each group, and the end. Only the steady method gains from a neighbour.
  std::vector<std::size_t> cut_into_groups() const {
    std::vector<std::size_t> cuts = {0};
    for (std::size_t i = 1; i < jobs_.size(); ++i) {
      const bool alone = jobs_[i] && jobs_[i]->plan.setup.method != solvers::Method::steady;
      if (alone || i - cuts.back() == longest_group) cuts.push_back(i);
    }
    cuts.push_back(jobs_.size());
    return cuts;
  }

  // No more runs at once than fit in memory.
  int worker_count(std::size_t wanted) const {
    double largest = 1;
    for (const std::optional<Job>& job : jobs_) {
      if (job) largest = std::max(largest, memory_needed(*job, control_.estimate_error));
    }
    return static_cast<int>(
        std::clamp(available_memory() / largest, 1.0, static_cast<double>(wanted)));
  }

  void run_group(std::size_t first, std::size_t end, int threads) {
    RunControl control;
    control.threads = threads;
    control.estimate_error = control_.estimate_error;
    control.monitor.interrupt = control_.interrupt;
    for (std::size_t i = first; i < end; ++i) {
      cases::RunResult& result = sweep_.points[i].result;
      std::exception_ptr fault;
      try {
        run_point(i, control);
      } catch (const InputError& error) {
        result.message = error.what();
      } catch (const std::exception& error) {
        result.message = error.what();
        fault = std::current_exception();
      }
      if (cases::succeeded(result)) control.neighbour = result.solution;
      result.solution = {};
      result.profile = slab::Profile();
      result.history = std::vector<slab::Frame>();
      result.distribution = std::vector<slab::DistributionRow>();

      const std::lock_guard lock(mutex_);
      if (!system_fault_) system_fault_ = fault;
      if (control_.on_point) control_.on_point(sweep_.points[i]);
    }
  }

  void run_point(std::size_t index, const RunControl& control) {
    cases::RunResult& result = sweep_.points[index].result;
    std::optional<Job>& job = jobs_[index];
    if (job && control.monitor.is_interrupted()) {
      result.status = cases::RunStatus::interrupted;
      result.message = "the sweep was stopped before this point";
    } else if (job) {
      result = folder_.empty() ? execute(*job, control)
                               : run_in_folder(*job, point_folder(folder_, index), control);
      if (control_.on_result) control_.on_result(index, *job, result);
      const base::Diagnostics& earlier = job->input.warnings;
      result.warnings.insert(result.warnings.begin(), earlier.begin(), earlier.end());
      return;
    }
    if (!folder_.empty()) clear_results(point_folder(folder_, index));
  }

  io::ParameterSweep& sweep_;
  const fs::path& folder_;
  const SweepControl& control_;
  std::vector<std::optional<Job>> jobs_;  // empty where the case refuses the value
  std::mutex mutex_;
  std::exception_ptr system_fault_;
};

}  // namespace

fs::path point_folder(const fs::path& folder, std::size_t index) {
  return folder / fmt::format("point_{:03}", index + 1);
}

void publish_sweep(const io::ParameterSweep& sweep, base::StagedFile& table,
                   const fs::path& folder) {
  table.append(io::sweep_table(sweep));
  table.publish();
  std::error_code ignored;
  for (std::size_t i = sweep.points.size(); fs::exists(point_folder(folder, i), ignored); ++i) {
    clear_results(point_folder(folder, i));  // left by a longer sweep
  }
}

void run_sweep(io::ParameterSweep& sweep, const io::CaseText& text,
               const std::vector<std::string>& overrides, const TableSource& tables,
               const fs::path& folder, const SweepControl& control) {
  SweepRun run(sweep, folder, control);
  run.prepare_points(text, overrides, tables);
  if (folder.empty()) {
    run.run_points();
    return run.rethrow_system_fault();
  }
  base::make_folder(folder);
  base::StagedFile table(folder / "sweep.csv");  // opened now, to find an unwritable folder first
  run.run_points();

  // If the disk let no point through, the table of an earlier sweep is still true.
  const auto ran = [](const io::SweepPoint& point) { return point.result.evaluations > 0; };
  if (std::ranges::none_of(sweep.points, ran)) run.rethrow_system_fault();
  publish_sweep(sweep, table, folder);
  run.rethrow_system_fault();
}

}  // namespace burnett::run
