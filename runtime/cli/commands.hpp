// The commands of burnett. Each returns its exit status, or throws.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace burnett::cli {

enum ExitStatus { done = 0, system_failure = 1, bad_input = 2, no_solution = 3 };

struct Options {
  std::string case_file;
  std::optional<std::string> folder, table;
  std::vector<std::string> overrides;
  std::string vary;
  int threads = 0;
  bool resume = false, make_tables = false, estimate_error = false, quiet = false;
};

ExitStatus run_command(const Options& options);
ExitStatus check_command(const Options& options);
ExitStatus sweep_command(const Options& options);

}  // namespace burnett::cli
