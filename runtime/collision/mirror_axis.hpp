// Harmonics about z, the normal of the mirror, in place of those about x.
//
// A function that is even in z has only the orders m = l, l - 2, ... about z, each with a cosine
// and a sine. They are as many as the cosines about x, but fewer pairs of them reach each result.
#pragma once

#include "collision/sparse_matrix.hpp"
#include "velocity/modes.hpp"

namespace burnett::collision {

// The orthogonal map from modes with mirror symmetry to those about z. These are held in the same
// way, with their harmonics by rising m and the cosine before the sine.
SparseMatrix to_mirror_axis(const velocity::Modes& modes);

}  // namespace burnett::collision
