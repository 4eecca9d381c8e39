// Gauss quadrature rules, from the recurrences of their orthonormal polynomials.
#pragma once

#include <vector>

namespace burnett::numerics {

// Nodes ascend.
struct GaussRule {
  std::vector<double> nodes, weights;
};

// For the standard normal density. The weights add up to 1.
GaussRule gauss_hermite(int n);

// For the standard normal density on c > 0. The weights add up to 1/2.
GaussRule gauss_half_range(int n);

// For the unit density on [0, 1].
GaussRule gauss_legendre(int n);

// The distance between the first two of the degree + 1 Lobatto nodes on [0, 1]; 1 for degree 0.
double lobatto_gap(int degree);

}  // namespace burnett::numerics
