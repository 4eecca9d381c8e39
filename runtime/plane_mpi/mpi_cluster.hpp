// The ranks of MPI.
#pragma once

#include "plane/cluster.hpp"

namespace burnett::plane_mpi {

// Starts MPI, which ends with the result. Once in a process.
std::unique_ptr<plane::Cluster> start_cluster();

}  // namespace burnett::plane_mpi
