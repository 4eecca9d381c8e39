// Gauss rules, each for a weight of total 1.
#pragma once

#include <Eigen/Core>

namespace paper {

struct Rule {
  Eigen::ArrayXd nodes, weights;
  int size() const { return static_cast<int>(nodes.size()); }
};

Rule gauss_legendre(int count);  // uniform on [-1, 1]
Rule gauss_hermite(int count);   // the standard normal density
Rule gauss_laguerre(int count);  // exp(-s) on s > 0

// The Lobatto points on [-1, 1], without the two ends.
Eigen::ArrayXd inner_lobatto_points(int count);

}  // namespace paper
