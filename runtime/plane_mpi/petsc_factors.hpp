// A sparse system that PETSc spreads over the ranks, and MUMPS factors.
#pragma once

#include "plane/sparse_system.hpp"

namespace burnett::plane_mpi {

// See plane::Cluster::factor. PETSc starts at the first call.
std::unique_ptr<plane::Factors> petsc_factors(const plane::BlockMatrix& part);
// Before MPI ends.
void end_petsc();

}  // namespace burnett::plane_mpi
