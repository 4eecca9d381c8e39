#include "base/child_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "burnett/error.hpp"

namespace burnett::base {
namespace {

std::vector<char*> null_terminated(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

// Reads to the end, so that the writer never blocks, but keeps only the start.
std::string drain_pipe(int descriptor) {
  constexpr std::size_t most_kept = 1 << 16;
  std::string text;
  char buffer[4096];
  for (ssize_t got = 0; (got = ::read(descriptor, buffer, sizeof buffer)) != 0;) {
    if (got > 0 && text.size() < most_kept) text.append(buffer, got);
    if (got < 0 && errno != EINTR) break;
  }
  return text;
}

}  // namespace

std::vector<std::string> current_environment() {
  std::vector<std::string> entries;
  for (char** entry = environ; entry && *entry; ++entry) entries.emplace_back(*entry);
  return entries;
}

ChildOutcome run_child(std::vector<std::string> words, std::vector<std::string> environment) {
  const std::vector<char*> arguments = null_terminated(words);
  const std::vector<char*> variables = null_terminated(environment);
  ChildOutcome outcome;
  int ends[2];
  if (::pipe2(ends, O_CLOEXEC) != 0) {
    outcome.start_error = {errno, std::generic_category()};
    return outcome;
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    posix_spawn_file_actions_adddup2(&actions, ends[1], stream);
  }
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  pid_t child = 0;
  const int code =
      ::posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), variables.data());
  posix_spawn_file_actions_destroy(&actions);
  ::close(ends[1]);
  if (code == 0) {
    outcome.said = drain_pipe(ends[0]);
    int status = 0;
    while (::waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
    if (WIFSIGNALED(status)) {
      outcome.said = fmt::format("it was ended by signal {}", WTERMSIG(status));
    }
    if (WIFEXITED(status)) outcome.exit_status = WEXITSTATUS(status);
    outcome.succeeded = status == 0;
  } else {
    outcome.start_error = {code, std::generic_category()};
  }
  ::close(ends[0]);
  return outcome;
}

TemporaryFolder::TemporaryFolder() {
  std::error_code unusable;
  std::filesystem::path parent = std::filesystem::temp_directory_path(unusable);
  if (unusable) parent = "/tmp";
  std::string name = std::filesystem::absolute(parent / "burnett-XXXXXX").string();
  if (!::mkdtemp(name.data())) {
    const std::string cause = std::generic_category().message(errno);
    throw SystemError(fmt::format("cannot make a temporary folder in {}: {}. Set TMPDIR to another",
                                  parent.string(), cause));
  }
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace burnett::base
