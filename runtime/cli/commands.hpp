// The commands of burnett, for slabs. Each returns its exit status, or throws.
#pragma once

#include "cli/program.hpp"

namespace burnett::cli {

ExitStatus run_command(const Options& options);
ExitStatus check_command(const Options& options);
ExitStatus sweep_command(const Options& options);
// This one takes a planar case too.
ExitStatus transport_command(const Options& options);

}  // namespace burnett::cli
