// The program burnett-plane, which burnett hands planar cases to, with its own command line.
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>

#include "burnett/error.hpp"
#include "plane/world.hpp"
#include "plane_run/program.hpp"

namespace burnett::plane_run {
namespace {

void hand_over_if_on_ranks(char** argv) {
  if (!plane::is_launched() && !plane::has_petsc_options()) return;
  constexpr const char* name = "burnett-plane-mpi";
  std::error_code ignored;
  const auto beside = std::filesystem::canonical("/proc/self/exe", ignored).replace_filename(name);
  ::execv(beside.c_str(), argv);
  if (errno == ENOENT) ::execvp(name, argv);
  throw SystemError(
      fmt::format("MPI and PETSc need the program {}, beside burnett-plane or on the PATH: {}",
                  name, std::generic_category().message(errno)));
}

}  // namespace
}  // namespace burnett::plane_run

int main(int argc, char** argv) {
  return burnett::plane_run::run_program(argc, argv, [argv] {
    burnett::plane_run::hand_over_if_on_ranks(argv);
    return nullptr;
  });
}
