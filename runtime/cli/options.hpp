// The command line of burnett.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace burnett::cli {

enum class Command { run, check, sweep, transport };

struct Options {
  Command command = Command::run;
  std::string case_file;
  std::optional<std::string> folder;
  std::vector<std::string> tables, overrides;
  std::string vary;
  std::vector<double> temperatures;
  int threads = 0;
  bool resume = false, make_tables = false, estimate_error = false, quiet = false;
};

// None if it asks for help or the version, which has then been printed. Throws InputError.
std::optional<Options> parse_options(int argc, char** argv);

}  // namespace burnett::cli
