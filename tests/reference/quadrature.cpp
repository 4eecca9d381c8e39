#include "reference/quadrature.hpp"

#include <Eigen/Eigenvalues>
#include <cmath>
#include <functional>
#include <utility>

namespace paper {
namespace {

using Sequence = std::function<double(int)>;

// For the orthonormal polynomials with x p_k = b(k + 1) p_(k+1) + a(k) p_k + b(k) p_(k-1). The
// weights are Christoffel's sums: eigenvectors would not give the small ones to full precision.
Rule gauss(int count, const Sequence& a, const Sequence& b) {
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
  solver.computeFromTridiagonal(
      Eigen::VectorXd::NullaryExpr(count, [&](Eigen::Index k) { return a(k); }),
      Eigen::VectorXd::NullaryExpr(count - 1, [&](Eigen::Index k) { return b(k + 1); }),
      Eigen::EigenvaluesOnly);
  Rule rule{solver.eigenvalues(), Eigen::ArrayXd(count)};
  for (int i = 0; i < count; ++i) {
    double previous = 0, value = 1, sum = 1;
    for (int k = 0; k + 1 < count; ++k) {
      const double next = ((rule.nodes[i] - a(k)) * value - (k > 0 ? b(k) * previous : 0));
      previous = std::exchange(value, next / b(k + 1));
      sum += value * value;
    }
    rule.weights[i] = 1 / sum;
  }
  return rule;
}

double zero(int) {
  return 0;
}

}  // namespace

Rule gauss_legendre(int count) {
  return gauss(count, zero, [](int k) { return k / std::sqrt(4.0 * k * k - 1); });
}

Rule gauss_hermite(int count) {
  return gauss(count, zero, [](int k) { return std::sqrt(k); });
}

Rule gauss_laguerre(int count) {
  const auto diagonal = [](int k) { return 2.0 * k + 1; };
  return gauss(count, diagonal, [](int k) { return k; });
}

// They are the Gauss points of the weight 1 - x^2.
Eigen::ArrayXd inner_lobatto_points(int count) {
  if (count <= 2) return {};
  const auto b = [](int k) { return std::sqrt(k * (k + 2.0) / ((2 * k + 1) * (2 * k + 3))); };
  return gauss(count - 2, zero, b).nodes;
}

}  // namespace paper
