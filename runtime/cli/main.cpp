// The program burnett, and the one place where its exceptions become exit statuses.
#include "cli/commands.hpp"
#include "cli/hand_over.hpp"
#include "cli/heap.hpp"
#include "cli/interrupts.hpp"

namespace burnett::cli {
namespace {

int exit_status(int argc, char** argv) {
  try {
    const std::optional<Options> options = parse_options(argc, argv);
    if (!options) return done;
    if (options->command == Command::transport) return transport_command(*options);
    hand_over_if_planar(*options, argv);
    if (options->command == Command::run) return run_command(*options);
    return options->command == Command::check ? check_command(*options) : sweep_command(*options);
  } catch (...) {
    const Failure failure = current_failure();
    if (is_first_to_fail()) Console(true).error(failure.message);
    return failure.status;
  }
}

}  // namespace
}  // namespace burnett::cli

int main(int argc, char** argv) {
  using namespace burnett::cli;
  prepare_heap();
  prepare_process();
  const int status = exit_status(argc, argv);
  pass_on_ctrl_c();
  return status;
}
