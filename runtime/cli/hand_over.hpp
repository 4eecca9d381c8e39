// Planar cases belong to the program burnett-plane, which alone links PETSc and MPI.
#pragma once

#include "cli/options.hpp"

namespace burnett::cli {

// Becomes that program, with the same arguments, or says what to install. Returns for a slab.
void hand_over_if_planar(const Options& options, char** argv);

// Under mpirun every rank finds the same fault, before there is any MPI to agree by. So all but the
// first wait a little for mpirun to end them, and speak only if it does not.
bool is_first_to_fail();

}  // namespace burnett::cli
