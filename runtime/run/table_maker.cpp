#include "run/table_maker.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>
#include <vector>

#include "base/child_process.hpp"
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

// `command` is the same for people.
void run_coefgen(std::vector<std::string> words, const std::string& command) {
  words.front() = find_coefgen();

  const base::ChildOutcome outcome = base::run_child(std::move(words));
  if (outcome.start_error) {
    throw SystemError(fmt::format(
        "--make-tables: cannot start coefgen, from beside burnett or from the PATH: {}. "
        "Where it is installed, run:\n  {}",
        outcome.start_error.message(), command));
  }
  if (outcome.succeeded) return;
  const std::string_view said = io::trimmed(outcome.said);
  throw SystemError(fmt::format("--make-tables: `{}` failed: {}", command,
                                said.empty()
                                    ? fmt::format("it ended with status {}", outcome.exit_status)
                                    : std::string(said)));
}

// Returns at once where there are no locks. The turn only saves work: a table appears whole, with
// the same bytes whoever makes it.
void wait_for_turn(const Descriptor& lock) {
  if (lock.number() < 0) return;
  while (::flock(lock.number(), LOCK_EX) != 0 && errno == EINTR) continue;
}

}  // namespace

void make_table(const table::GasModel& model, int degree,
                const std::optional<table::TemperatureRange>& cover, int threads,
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
  std::vector<std::string> words = table::generate_arguments(model, degree, cover);
  if (threads > 0) words.insert(words.end(), {"--threads", std::to_string(threads)});
  run_coefgen(std::move(words), table::generate_command(model, degree, cover));
}

}  // namespace burnett::run
