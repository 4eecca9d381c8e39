// One case at many values of one key.
#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "io/job.hpp"

namespace burnett {

struct SweepPoint {
  std::string value;
  RunResult result;  // without its profiles; a value that the case refuses counts as failed
};

struct Sweep {
  std::string key;
  std::vector<SweepPoint> points;
};

// From KEY=V1,V2,... A comma inside brackets or quotes does not end a value.
Sweep parse_sweep(std::string_view text);

struct SweepControl {
  int threads = 0;  // at most; 0 for OpenMP's default
  bool estimate_error = false;
  const std::atomic<bool>* interrupt = nullptr;
  // Called as each point ends, by one thread at a time.
  std::function<void(const SweepPoint&)> on_point;
};

// Runs each point into a folder of its own under `folder`, and writes sweep.csv there. The results
// do not depend on the number of threads. Throws InputError, before anything is written, if the
// case refuses every value; and SystemError, once the other points have run, if a write failed.
void run_sweep(Sweep& sweep, const CaseText& text, const std::vector<std::string>& overrides,
               TableSource& tables, const std::filesystem::path& folder,
               const SweepControl& control);

// The text of sweep.csv.
std::string sweep_table(const Sweep& sweep);

}  // namespace burnett
