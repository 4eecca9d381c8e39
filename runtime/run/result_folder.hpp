// A run's folder. It holds the files of one run only, and they change together or not at all.
#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "run/job.hpp"

namespace burnett::run {

inline constexpr const char* summary_file = "summary.json";
inline constexpr const char* checkpoint_file = "state.ckpt";

// Tries the folder first, then runs the job with checkpoints, and writes its results. A checkpoint
// that cannot be written does not stop the run: `on_warning` hears of it at once, and so does the
// result. Throws SystemError if the folder fails us; an earlier result is then still whole.
cases::RunResult run_in_folder(Job& job, const std::filesystem::path& folder, RunControl control,
                               const std::function<void(const base::Diagnostic&)>& on_warning = {});

// Whether the folder has each file that this steady job would write beside its summary.
bool has_results(const Job& job, const std::filesystem::path& folder);

// Removes the files of a run, and the folder if nothing else is in it.
void clear_results(const std::filesystem::path& folder);

}  // namespace burnett::run
