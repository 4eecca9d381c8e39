#include "cli/hand_over.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <thread>

#include "burnett/error.hpp"
#include "cli/interrupts.hpp"
#include "io/case.hpp"
#include "io/sweep_text.hpp"

namespace burnett::cli {
namespace {

// A sweep may vary the very key that makes a case planar.
bool is_planar(const Options& options) {
  const io::CaseText text = io::load_case(options.case_file);
  std::vector<std::string> overrides = options.overrides;
  if (io::is_planar(text, overrides)) return true;
  if (options.command != Command::sweep) return false;
  const io::ParameterSweep sweep = io::parse_sweep(options.vary);
  overrides.push_back(sweep.key + '=' + sweep.points.front().value);
  try {
    return io::is_planar(text, overrides);
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

void hand_over_if_planar(const Options& options, char** argv) {
  if (!is_planar(options)) return;
  constexpr const char* name = "burnett-plane";
  std::error_code ignored;
  const auto beside = std::filesystem::canonical("/proc/self/exe", ignored).replace_filename(name);
  ::execv(beside.c_str(), argv);
  if (errno == ENOENT) ::execvp(name, argv);
  throw SystemError(fmt::format(
      "{}: a planar case needs the program {}, beside burnett or on the PATH: {}. Install PETSc, "
      "MPI and Gmsh (on Debian: apt-get install petsc-dev gmsh), and build Burnett again",
      options.case_file, name, std::generic_category().message(errno)));
}

bool is_first_to_fail() {
  const char* rank = std::getenv("OMPI_COMM_WORLD_RANK");
  if (rank == nullptr || rank == std::string_view("0")) return true;
  const std::atomic<bool>& ended = *catch_interrupts();
  for (int waited = 0; waited < 100 && !ended; ++waited)
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  return !ended;
}

}  // namespace burnett::cli
