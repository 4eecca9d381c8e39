// Vector kernels on one tile of points. Every array is [row][point of the tile].
#pragma once

#include "polar/basis.hpp"

namespace burnett::polar {

// y = matrix x
void multiply(const collision::SparseMatrix& matrix, const double* x, double* y);

// A polynomial of each chain along one ray:
//   powers[k, r] = sum_(i + j = r) cos^i sin^j a[i, j, k].
void restrict_to_ray(const Basis& basis, int angle, const double* a, double* powers);

// Its transpose, with the angle's weight:
//   sums[i, j, k] += weight cos^i sin^j powers[k, i + j].
void add_ray(const Basis& basis, int angle, const double* powers, double* sums);

// sums[i, j] = sum_nodes weight v_x^i v_y^j exp(-sharpness |v - u|^2), for the first chain. `bell`
// has the rows u_x, u_y and sharpness.
void sum_gaussian(const Basis& basis, const double* bell, double* sums);

}  // namespace burnett::polar
