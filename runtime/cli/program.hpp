// What the commands for slabs and for planar flows have in common.
#pragma once

#include <filesystem>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "run/sweep.hpp"

namespace burnett::cli {

enum ExitStatus { done = 0, system_failure = 1, bad_input = 2, no_solution = 3 };

// First in main(): a write that fails is to return an error, and a lost table to give a message.
void prepare_process();

// For the exception that is being handled.
struct Failure {
  ExitStatus status;
  std::string message;
};
Failure current_failure();

// To standard output. Throws SystemError.
void print(std::string_view text);

run::TableSource table_source(const Options& options);
std::filesystem::path result_folder(const Options& options);

void show_progress(Console& console, solvers::Monitor& monitor);
std::string estimate_lines(const std::vector<cases::ColumnError>& columns);
// Says what went wrong, if anything did.
ExitStatus end_of_run(Console& console, std::string_view case_name, cases::RunStatus status,
                      const std::string& message, bool interrupted);
// Calls `run_points`, and tells of each point as it ends.
ExitStatus report_sweep(const Options& options, const io::ParameterSweep& sweep, Console& console,
                        const std::function<void(const run::SweepControl&)>& run_points);

}  // namespace burnett::cli
