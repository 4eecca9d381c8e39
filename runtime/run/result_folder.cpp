#include "run/result_folder.hpp"

#include "burnett/error.hpp"
#include "io/checkpoint.hpp"
#include "io/result_files.hpp"
#include "run/resume.hpp"
#include "table/potential.hpp"

namespace burnett::run {
namespace fs = std::filesystem;
namespace {

void write_results(const Job& job, const cases::RunResult& result, const fs::path& folder,
                   bool keep_checkpoint) {
  std::vector<base::StagedFile> fresh;
  const auto offer = [&](const char* name, bool valid, auto columns, const auto& rows) {
    if (!valid || rows.empty()) return;
    fresh.push_back(io::stage_columns(folder / name, columns(rows, job.input.problem.gas.ids())));
  };
  const bool good = cases::succeeded(result);
  offer(profile_file, good, io::profile_columns, result.profile);
  offer(history_file, good || result.status == cases::RunStatus::interrupted, io::history_columns,
        result.history);
  offer(distribution_file, good, io::distribution_columns, result.distribution);
  publish_results(folder, std::move(fresh), summary_text(job, result), keep_checkpoint);
}

base::Diagnostic unsaved(std::string_view fault) {
  return base::diagnostic("checkpoint_failed", "", fault);
}

void check_folder(const Job& job, const fs::path& folder) {
  protect_input(job.input.profile_file, folder, job.input.name + ": initial.file");
  for (const physics::Gas& law : job.input.problem.gas.pairs()) {
    if (law.model.potential)
      protect_input(law.model.potential->file(), folder, job.input.name + ": gas");
  }
  constexpr double least_row = 80;
  try_folder(folder, least_row * job.figures.output_rows,
             job.plan.setup.method == solvers::Method::steady
                 ? 0
                 : sizeof(double) * job.figures.unknowns * job.figures.space_points);
}

}  // namespace

cases::RunResult run_in_folder(Job& job, const fs::path& folder, RunControl control,
                               const std::function<void(const base::Diagnostic&)>& on_warning) {
  check_folder(job, folder);

  bool own_checkpoint = control.resume != nullptr && !control.resume->state.empty();
  std::string fault;  // of the latest checkpoint
  control.on_checkpoint = [&](const slab::Snapshot& snapshot) {
    job.plan.tables.check_unchanged();  // or a spoilt state would replace a good one
    try {
      write_checkpoint(folder, io::encode_checkpoint(origin_of(job), snapshot));
      own_checkpoint = true;
      fault.clear();
    } catch (const SystemError& error) {
      if (on_warning && fault.empty()) on_warning(unsaved(error.what()));
      fault = error.what();
    }
  };
  cases::RunResult result = execute(job, control);
  job.plan.tables.check_unchanged();
  if (!fault.empty()) {
    if (result.status == cases::RunStatus::interrupted)
      throw SystemError("interrupted, and " + fault);
    result.warnings.push_back(unsaved(fault));
  }
  write_results(job, result, folder, own_checkpoint);
  return result;
}

bool has_results(const Job& job, const fs::path& folder) {
  std::error_code ignored;
  return fs::exists(folder / profile_file, ignored) &&
         (job.plan.setup.output.distribution.empty() ||
          fs::exists(folder / distribution_file, ignored));
}

}  // namespace burnett::run
