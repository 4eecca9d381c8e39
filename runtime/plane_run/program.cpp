#include "plane_run/program.hpp"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "cli/interrupts.hpp"
#include "plane/world.hpp"
#include "plane_run/commands.hpp"

namespace burnett::plane_run {
namespace {

// A run is a series of solutions, and each would else get its pages from the system anew.
void keep_freed_memory() {
#ifdef __GLIBC__
  constexpr int mebibyte = 1 << 20;
  ::mallopt(M_MMAP_THRESHOLD, 32 * mebibyte);
  ::mallopt(M_TRIM_THRESHOLD, 256 * mebibyte);
  ::mallopt(M_TOP_PAD, 4 * mebibyte);
#endif
}

// Mostly all ranks fail alike, and the first speaks for them. One that fails alone ends them all.
int status_of_command(const cli::Options& options) {
  try {
    if (options.command == cli::Command::run) return run_command(options);
    return options.command == cli::Command::check ? check_command(options) : sweep_command(options);
  } catch (...) {
    constexpr double patience = 5;  // seconds
    const cli::Failure failure = cli::current_failure();
    const bool together = plane::ranks() == 1 || plane::cluster()->all_fail_within(patience);
    cli::Console(true, together && plane::rank() > 0).error(failure.message);
    if (!together) plane::cluster()->abort(failure.status);
    return failure.status;
  }
}

int status_of_program(int argc, char** argv, const StartCluster& start_cluster) {
  try {
    const std::optional<cli::Options> options = cli::parse_options(argc, argv);
    if (!options) return cli::done;
    cli::catch_interrupts();
    const std::unique_ptr<plane::Cluster> cluster = start_cluster();
    plane::join(cluster.get());
    const int status = status_of_command(*options);
    plane::join(nullptr);
    return status;
  } catch (...) {
    const cli::Failure failure = cli::current_failure();
    cli::Console(true).error(failure.message);
    return failure.status;
  }
}

}  // namespace

int run_program(int argc, char** argv, const StartCluster& start_cluster) {
  cli::prepare_process();
  keep_freed_memory();
  const int status = status_of_program(argc, argv, start_cluster);
  cli::pass_on_ctrl_c();
  return status;
}

}  // namespace burnett::plane_run
