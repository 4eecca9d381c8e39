// L U by the multifrontal method, with exchanges only within a block.
//
// Ranks and their threads share the branches of the tree, and every rank does the fronts above
// those. No bit of the factors depends on who does what.
#pragma once

#include "plane/sparse_system.hpp"

namespace burnett::plane {

// Collective, with the same matrix on every rank. None if it is singular.
std::unique_ptr<Factors> frontal_factors(const BlockMatrix& matrix, int threads);

}  // namespace burnett::plane
