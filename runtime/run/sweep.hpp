// One case at many values of one key.
#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "io/sweep_text.hpp"
#include "run/job.hpp"

namespace burnett::run {

struct SweepControl {
  int threads = 0;  // at most; 0 for OpenMP's default
  bool estimate_error = false;
  const std::atomic<bool>* interrupt = nullptr;
  // Called as each point ends, by one thread at a time.
  std::function<void(const io::SweepPoint&)> on_point;
  // Called with the whole result of each point that ran, by several threads at once.
  std::function<void(std::size_t index, const Job&, const cases::RunResult&)> on_result = {};
};

std::filesystem::path point_folder(const std::filesystem::path& folder, std::size_t index);

// Writes sweep.csv into `table`, and clears the points that a longer sweep has left.
void publish_sweep(const io::ParameterSweep& sweep, base::StagedFile& table,
                   const std::filesystem::path& folder);

// Runs each point into a folder of its own under `folder`, and writes sweep.csv there. The results
// do not depend on the number of threads. Throws InputError, before anything is written, if the
// case refuses every value; and SystemError, once the other points have run, if a write failed.
// With an empty `folder` it writes nothing.
void run_sweep(io::ParameterSweep& sweep, const io::CaseText& text,
               const std::vector<std::string>& overrides, const TableSource& tables,
               const std::filesystem::path& folder, const SweepControl& control);

}  // namespace burnett::run
