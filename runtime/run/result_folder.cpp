#include "run/result_folder.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>

#include "base/files.hpp"
#include "burnett/error.hpp"
#include "io/checkpoint.hpp"
#include "io/result_files.hpp"
#include "run/resume.hpp"

namespace burnett::run {
namespace fs = std::filesystem;
namespace {

constexpr const char* profile_file = "profile.csv";
constexpr const char* history_file = "history.csv";
constexpr const char* distribution_file = "distribution.csv";
constexpr std::array result_files = {summary_file, profile_file, history_file, distribution_file,
                                     checkpoint_file};

void remove_file(const fs::path& file) {
  std::error_code error;
  if (!fs::is_regular_file(file, error)) return;
  if (!fs::remove(file, error) && error) {
    throw SystemError(fmt::format("cannot remove {}: {}", file.string(), error.message()));
  }
}

// A file that the last run did not leave, such as the profile after an interruption, is for the
// same people as its summary.
std::optional<base::FileAccess> folder_access(const fs::path& folder) {
  return base::FileAccess::of(folder / summary_file);
}

// All that can fill the disk comes first. The summary vouches for the other files, so it is absent
// while they change.
void write_results(const Job& job, const cases::RunResult& result, const fs::path& folder,
                   bool keep_checkpoint) {
  std::vector<base::StagedFile> fresh;
  std::vector<const char*> stale;
  const auto offer = [&](const char* name, bool valid, auto stage, const auto& rows) {
    if (valid && !rows.empty()) {
      fresh.push_back(stage(folder / name, rows));
    } else {
      stale.push_back(name);
    }
  };
  const bool good = cases::succeeded(result);
  offer(profile_file, good, io::stage_profile, result.profile);
  offer(history_file, good || result.status == cases::RunStatus::interrupted, io::stage_history,
        result.history);
  offer(distribution_file, good, io::stage_distribution, result.distribution);
  if (!keep_checkpoint) stale.push_back(checkpoint_file);
  fresh.emplace_back(folder / summary_file, summary_text(job, result));
  const auto access = folder_access(folder);
  for (base::StagedFile& file : fresh) file.default_to(access);

  if (!fs::is_symlink(folder / summary_file)) remove_file(folder / summary_file);
  for (const char* name : stale) remove_file(folder / name);
  for (base::StagedFile& file : fresh) file.publish();
}

base::Diagnostic unsaved(std::string_view fault) {
  return base::diagnostic("checkpoint_failed", "", fault);
}

void protect_input(const Job& job, const fs::path& folder) {
  if (job.input.profile_file.empty()) return;
  std::error_code ignored;
  for (const char* name : result_files) {
    if (!fs::equivalent(job.input.profile_file, folder / name, ignored)) continue;
    throw InputError(fmt::format(
        "{}: initial.file: the results would replace {}; copy it elsewhere, or choose another "
        "folder with -o",
        job.input.name, (folder / name).string()));
  }
}

// The sizes are lower estimates, so that no run is refused that could have been written.
void try_folder(const Job& job, const fs::path& folder) {
  base::make_folder(folder);
  std::error_code error;
  for (const char* name : result_files) {
    if (!fs::is_directory(folder / name, error)) continue;
    throw SystemError(fmt::format("cannot write {}: it is a folder", (folder / name).string()));
  }
  constexpr std::size_t least_summary = 1500;
  constexpr double least_row = 80;
  const base::StagedFile trial(folder / ".trial", std::string(least_summary, ' '));

  const double rows = least_row * job.figures.output_rows;
  const double state = job.plan.setup.method == solvers::Method::steady
                           ? 0
                           : sizeof(double) * job.figures.unknowns * job.figures.space_points;
  const fs::space_info space = fs::space(folder, error);
  // Some network file systems report no size at all.
  if (!error && space.capacity > 0 && rows + state > static_cast<double>(space.available)) {
    throw SystemError(
        fmt::format("cannot write to {}: no space left; the results need at least {:.0f} bytes, "
                    "and {} are free",
                    folder.string(), rows + state, space.available));
  }
  const double largest = std::max(rows / 2, state);
  if (rlimit limit{};
      getrlimit(RLIMIT_FSIZE, &limit) == 0 && largest > static_cast<double>(limit.rlim_cur)) {
    throw SystemError(fmt::format(
        "cannot write to {}: a file needs at least {:.0f} bytes, and the limit on file size "
        "(ulimit -f) is {}",
        folder.string(), largest, limit.rlim_cur));
  }
}

}  // namespace

cases::RunResult run_in_folder(Job& job, const fs::path& folder, RunControl control,
                               const std::function<void(const base::Diagnostic&)>& on_warning) {
  protect_input(job, folder);
  try_folder(job, folder);

  bool own_checkpoint = control.resume != nullptr && !control.resume->state.empty();
  std::string fault;  // of the latest checkpoint
  control.on_checkpoint = [&](const slab::Snapshot& snapshot) {
    job.plan.table.check_unchanged();  // or a spoilt state would replace a good one
    try {
      base::StagedFile file(folder / checkpoint_file,
                            io::encode_checkpoint(origin_of(job), snapshot),
                            base::Durability::synced);
      file.default_to(folder_access(folder));
      file.publish();
      own_checkpoint = true;
      fault.clear();
    } catch (const SystemError& error) {
      if (on_warning && fault.empty()) on_warning(unsaved(error.what()));
      fault = error.what();
    }
  };
  cases::RunResult result = execute(job, control);
  job.plan.table.check_unchanged();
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

void clear_results(const fs::path& folder) {
  for (const char* name : result_files) remove_file(folder / name);
  std::error_code not_empty;
  if (fs::is_directory(folder, not_empty)) fs::remove(folder, not_empty);
}

}  // namespace burnett::run
