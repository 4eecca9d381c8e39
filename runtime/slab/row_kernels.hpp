// Vector kernels on rows: the values of all velocity nodes at one space point. Every length n is a
// multiple of row_padding, and consecutive rows lie n apart.
#pragma once

#include "slab/grid.hpp"

namespace burnett::slab::rows {

// The values at a cell's faces from stencil[0..4], the rows of the cell and two neighbours a side.
// Fifth-order WENO with the weights of Jiang and Shu.
void weno5_faces(int n, const double* const* stencil, double* left, double* right);

// The same by the minmod slope, from stencil[1..3].
void muscl_faces(int n, const double* const* stencil, double* left, double* right);

// The same from the rows g of a DG cell.
void dg_faces(int n, const Element& element, const double* g, double* left, double* right);

// out[j] = a[j] x[j] + b[j] y[j]
void weighted_sum(int n, const double* a, const double* x, const double* b, const double* y,
                  double* out);

// rate[i][j] += (speed[j] sum_k volume[i][k] g[k][j]
//                + lift[0][i] left[j] - lift[1][i] right[j]) / width
void add_divergence(int n, const Element& element, double width, const double* speed,
                    const double* g, const double* left, const double* right, double* rate);

}  // namespace burnett::slab::rows
