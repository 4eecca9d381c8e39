// The Lagrange polynomials of a set of nodes.
#pragma once

#include <span>
#include <vector>

namespace burnett::numerics {

// The weights of the polynomial through `nodes`, at x.
std::vector<double> lagrange_weights(std::span<const double> nodes, double x);

// The slope of the i-th polynomial at node j.
double lagrange_slope(const std::vector<double>& nodes, int i, int j);

}  // namespace burnett::numerics
