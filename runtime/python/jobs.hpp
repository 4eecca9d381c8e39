// What the commands do, with the results in memory. Knows no Python, so it runs without its lock.
#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "io/case.hpp"
#include "io/result_files.hpp"
#include "run/resume.hpp"

namespace burnett::python {

// Shared by the thread that solves and the one that waits for it.
struct Watch {
  std::atomic<bool> interrupted = false;
  std::atomic<std::int64_t> steps = 0;
  std::atomic<double> residual = 1, fraction = 0;
};

struct Request {
  io::CaseText text;
  run::TableSource tables;
  std::filesystem::path folder;  // empty: no file is written
  int threads = 0;
  bool estimate_error = false, resume = false;
};

// A run with no valid solution says so in its summary.
struct Outcome {
  std::string summary;  // empty for a point of a sweep that did not run
  io::Columns profile, history, distribution;
};

struct SweepOutcome {
  std::vector<Outcome> points;
  std::vector<std::string> messages;  // why each point has no solution, if it has none
  std::string table;                  // the text of sweep.csv
};

struct Task {
  Request request;
  run::Resumption start;
};

Task prepare(const Request& request);
// Whether its solver reports, and looks for an interruption, a few times a second throughout.
bool is_responsive(const Task& task);
// Calls `on_report` each time that it has put its progress in the watch.
Outcome solve(Task& task, Watch& watch, const std::function<void()>& on_report);

// The values are in JSON. If the case refuses any of them, throws InputError and solves none.
SweepOutcome sweep(const Request& request, const std::string& key,
                   const std::vector<std::string>& values, Watch& watch);

// What `burnett check` prints.
std::string check(const Request& request);

}  // namespace burnett::python
