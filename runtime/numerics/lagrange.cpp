#include "numerics/lagrange.hpp"

#include <cassert>

namespace burnett::numerics {

double lagrange_slope(const std::vector<double>& nodes, int i, int j) {
  assert(i >= 0 && i < std::ssize(nodes) && j >= 0 && j < std::ssize(nodes));
  double slope = i == j ? 0 : 1 / (nodes[i] - nodes[j]);
  for (int k = 0; k < std::ssize(nodes); ++k) {
    if (k == i || k == j) continue;
    if (i == j) {
      slope += 1 / (nodes[i] - nodes[k]);
    } else {
      slope *= (nodes[j] - nodes[k]) / (nodes[i] - nodes[k]);
    }
  }
  return slope;
}

std::vector<double> lagrange_weights(std::span<const double> nodes, double x) {
  std::vector<double> weights(nodes.size(), 1);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      if (k != i) weights[i] *= (x - nodes[k]) / (nodes[i] - nodes[k]);
    }
  }
  return weights;
}

}  // namespace burnett::numerics
