// Vector kernels on whole arrays. Every length n is a multiple of row_padding.
#pragma once

#include <cstddef>

namespace burnett::numerics {

// out = base + change, where change = share (stage - base + dt rate). Returns |change|^2.
// `out` may be `base`.
double runge_kutta(int n, const double* base, const double* stage, const double* rate, double share,
                   double dt, double* out);

// y += a x
void add_scaled(std::size_t n, double a, const double* x, double* y);

double dot(std::size_t n, const double* x, const double* y);

}  // namespace burnett::numerics
