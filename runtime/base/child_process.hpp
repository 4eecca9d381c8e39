// Other programs, run to their end, and a place for their files.
#pragma once

#include <filesystem>
#include <string>
#include <system_error>
#include <vector>

namespace burnett::base {

struct ChildOutcome {
  std::error_code start_error;  // set if the program could not be started
  bool succeeded = false;
  int exit_status = 0;  // if it ended by itself
  std::string said;     // both of its outputs, or the signal that ended it
};

// This process's, as NAME=VALUE.
std::vector<std::string> current_environment();

// The first word is the program, which is looked for on the PATH unless it has a slash. No shell
// reads the words. Its input is empty.
ChildOutcome run_child(std::vector<std::string> words,
                       std::vector<std::string> environment = current_environment());

// A new folder under TMPDIR that only this user can read. It goes, with all that it holds, when
// this object does.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace burnett::base
