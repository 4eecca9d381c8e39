// The program burnett-plane, which burnett hands planar cases to, with its own command line.
#include "cli/interrupts.hpp"
#include "plane/world.hpp"
#include "plane_run/commands.hpp"

namespace burnett::plane_run {
namespace {

// Mostly all ranks fail alike, and the first speaks for them. One that fails alone ends them all.
int exit_status(plane::World& world, const cli::Options& options) {
  try {
    if (options.command == cli::Command::run) return run_command(options);
    return options.command == cli::Command::check ? check_command(options) : sweep_command(options);
  } catch (...) {
    constexpr double patience = 5;  // seconds
    const cli::Failure failure = cli::current_failure();
    const bool together = world.all_fail_within(patience);
    cli::Console(true, together && plane::rank() > 0).error(failure.message);
    if (!together) world.abort(failure.status);
    return failure.status;
  }
}

int run_program(int argc, char** argv) {
  try {
    const std::optional<cli::Options> options = cli::parse_options(argc, argv);
    if (!options) return cli::done;
    cli::catch_interrupts();
    plane::World world;
    return exit_status(world, *options);
  } catch (...) {
    const cli::Failure failure = cli::current_failure();
    cli::Console(true).error(failure.message);
    return failure.status;
  }
}

}  // namespace
}  // namespace burnett::plane_run

int main(int argc, char** argv) {
  burnett::cli::prepare_process();
  const int status = burnett::plane_run::run_program(argc, argv);
  burnett::cli::pass_on_ctrl_c();
  return status;
}
