// Running a job in its folder.
#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "run/folder_files.hpp"
#include "run/job.hpp"

namespace burnett::run {

// Tries the folder first, then runs the job with checkpoints, and writes its results. A checkpoint
// that cannot be written does not stop the run: `on_warning` hears of it at once, and so does the
// result. Throws SystemError if the folder fails us; an earlier result is then still whole.
cases::RunResult run_in_folder(Job& job, const std::filesystem::path& folder, RunControl control,
                               const std::function<void(const base::Diagnostic&)>& on_warning = {});

// Whether the folder has each file that this steady job would write beside its summary.
bool has_results(const Job& job, const std::filesystem::path& folder);

}  // namespace burnett::run
