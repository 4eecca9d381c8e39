#include "run/table_maker.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <sstream>
#include <string>
#include <system_error>
#include <vector>

#include "base/files.hpp"
#include "burnett/error.hpp"
#include "io/text.hpp"
#include "table/folders.hpp"

namespace burnett::run {

namespace fs = std::filesystem;
namespace {

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }

  int number() const { return number_; }

 private:
  int number_;
};

// The one that was installed with this code; failing that, the PATH's.
std::string find_coefgen() {
  const fs::path beside =
      table::installed_table_folder().parent_path().parent_path().parent_path() / "bin/coefgen";
  return ::access(beside.c_str(), X_OK) == 0 ? beside.string() : "coefgen";
}

// With both of its outputs on `output`.
pid_t start(const std::string& command, int output) {
  std::istringstream text(command);
  std::vector<std::string> words;
  for (std::string word; text >> word;) words.push_back(word);
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_adddup2(&actions, output, stream);
  pid_t child = 0;
  const int code =
      ::posix_spawnp(&child, find_coefgen().c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (code == 0) return child;
  throw SystemError(
      fmt::format("--make-tables: cannot start coefgen, from beside burnett or from the PATH: {}. "
                  "Where it is installed, run:\n  {}",
                  std::generic_category().message(code), command));
}

void run_coefgen(const std::string& command) {
  int ends[2];
  if (::pipe2(ends, O_CLOEXEC) != 0) throw SystemError("--make-tables: cannot open a pipe");
  const Descriptor reading(ends[0]);
  const pid_t child = start(command, Descriptor(ends[1]).number());

  std::string said;
  char buffer[512];
  for (ssize_t got = 0; (got = ::read(reading.number(), buffer, sizeof buffer)) != 0;) {
    if (got > 0) said.append(buffer, got);
    if (got < 0 && errno != EINTR) break;
  }
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  if (WIFEXITED(status) && io::trimmed(said).empty())
    said = fmt::format("it ended with status {}", WEXITSTATUS(status));
  if (WIFSIGNALED(status)) said = fmt::format("it was ended by signal {}", WTERMSIG(status));
  if (status != 0)
    throw SystemError(fmt::format("--make-tables: `{}` failed: {}", command, io::trimmed(said)));
}

// Returns at once where there are no locks. The turn only saves work: a table appears whole, with
// the same bytes whoever makes it.
void wait_for_turn(const Descriptor& lock) {
  if (lock.number() < 0) return;
  while (::flock(lock.number(), LOCK_EX) != 0 && errno == EINTR) continue;
}

}  // namespace

void make_table(const table::GasModel& model, int degree, int threads,
                const std::function<bool()>& still_missing) {
  const auto folder = table::user_table_folder();
  if (!folder)
    throw SystemError("--make-tables: neither XDG_DATA_HOME nor HOME names a folder for tables");
  base::make_folder(*folder);
  // NFS locks only what is open for writing, so not the folder; and a file in it is taken for a
  // table.
  const std::string lock_file = folder->string() + ".lock";
  const Descriptor lock(::open(lock_file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  wait_for_turn(lock);
  if (!still_missing()) return;
  run_coefgen(table::generate_command(model, degree) +
              (threads > 0 ? fmt::format(" --threads {}", threads) : ""));
}

}  // namespace burnett::run
