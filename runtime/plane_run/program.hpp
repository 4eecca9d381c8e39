// All that burnett-plane and burnett-plane-mpi do.
#pragma once

#include <functional>

#include "plane/cluster.hpp"

namespace burnett::plane_run {

// Gives the ranks that this process is one of, or none if it is alone.
using StartCluster = std::function<std::unique_ptr<plane::Cluster>()>;

// The exit status.
int run_program(int argc, char** argv, const StartCluster& start_cluster);

}  // namespace burnett::plane_run
