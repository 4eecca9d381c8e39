// The commands of burnett, for planar flows. Every rank runs them, and the first one speaks.
#pragma once

#include "cli/program.hpp"

namespace burnett::plane_run {

cli::ExitStatus run_command(const cli::Options& options);
cli::ExitStatus check_command(const cli::Options& options);
cli::ExitStatus sweep_command(const cli::Options& options);

}  // namespace burnett::plane_run
