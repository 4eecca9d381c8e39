// Nodes are the eigenvalues of the Jacobi matrix (Golub and Welsch), polished by Newton's method in
// extended precision. Weights come from the Christoffel sum, which keeps even the tiniest accurate.
#include "numerics/gauss.hpp"

#include <Eigen/Eigenvalues>
#include <cmath>
#include <map>
#include <numbers>
#include <utility>

namespace burnett::numerics {
namespace {

using Wide = long double;

// b[k+1] p_(k+1) = (x - a[k]) p_k - b[k] p_(k-1), with b[0] = 0; n values of a and n + 1 of b.
struct Recurrence {
  std::vector<Wide> a, b;
  Wide mass = 1;
};

GaussRule gauss_rule(const Recurrence& recurrence) {
  const auto& [a, b, mass] = recurrence;
  const int n = static_cast<int>(a.size());
  Eigen::VectorXd diagonal(n), beside(n - 1);
  for (int k = 0; k < n; ++k) diagonal[k] = static_cast<double>(a[k]);
  for (int k = 1; k < n; ++k) beside[k - 1] = static_cast<double>(b[k]);
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> jacobi;
  jacobi.computeFromTridiagonal(diagonal, beside, Eigen::EigenvaluesOnly);

  GaussRule rule;
  for (Wide x : jacobi.eigenvalues()) {
    Wide squares = 0;
    for (int pass = 0; pass < 2; ++pass) {
      Wide before = 0, p = 1;
      squares = 0;
      for (int k = 0; k < n; ++k) {
        squares += p * p;
        before = std::exchange(p, ((x - a[k]) * p - b[k] * before) / b[k + 1]);
      }
      x -= b[n] * p * before / squares;  // at a root, p_n' = squares / (b_n p_(n-1))
    }
    rule.nodes.push_back(static_cast<double>(x));
    rule.weights.push_back(static_cast<double>(mass / squares));
  }
  return rule;
}

// For a density symmetric about `centre`, given b[k]^2.
template <class Square>
GaussRule symmetric_rule(int n, Wide centre, Square b_squared) {
  Recurrence recurrence{std::vector<Wide>(n, centre), {0}};
  for (int k = 1; k <= n; ++k) recurrence.b.push_back(std::sqrt(b_squared(static_cast<Wide>(k))));
  return gauss_rule(recurrence);
}

// The recurrence has no closed form, so Stieltjes' procedure finds it on a fine discrete copy of
// the density. With c = exp(t - exp(-t)) the trapezoidal rule in t converges double-exponentially;
// its step resolves the oscillations of p_n.
Recurrence half_range_recurrence(int n) {
  const double step = 1 / (1.2 * n + 16);
  const double reach = 3 * std::sqrt(n) + 10;
  std::vector<double> points, roots;  // of the weights
  for (int j = 0; points.empty() || points.back() < reach; ++j) {
    const double t = -4 + j * step, decay = std::exp(-t), x = std::exp(t - decay);
    points.push_back(x);
    roots.push_back(std::sqrt(step * x * (1 + decay) * std::sqrt(2 / std::numbers::pi)) *
                    std::exp(-x * x / 4));
  }

  Recurrence recurrence{{}, {0}, 0.5};
  const Eigen::Map<const Eigen::ArrayXd> c(points.data(), std::ssize(points));
  Eigen::ArrayXd p = Eigen::ArrayXd::Map(roots.data(), c.size());  // sqrt(weight) p_k(c)
  Eigen::ArrayXd before = Eigen::ArrayXd::Zero(c.size());
  double b = 0;
  for (int k = 0; k < n; ++k) {
    const double a = (c * p.square()).sum();
    before = (c - a) * p - b * before;
    p.swap(before);
    b = p.matrix().norm();
    p *= 1 / b;
    recurrence.a.push_back(a);
    recurrence.b.push_back(b);
  }
  return recurrence;
}

}  // namespace

// The bases of a run share most of their rules, so each is found once.
GaussRule gauss_hermite(int n) {
  thread_local std::map<int, GaussRule> known;
  if (!known.contains(n)) known[n] = symmetric_rule(n, 0, [](Wide k) { return k; });
  return known[n];
}

GaussRule gauss_legendre(int n) {
  return symmetric_rule(n, 0.5, [](Wide k) { return k * k / (16 * k * k - 4); });
}

double lobatto_gap(int degree) {
  if (degree < 2) return 1;
  // The inner Lobatto nodes are the Gauss nodes of the density x (1 - x).
  const auto b_squared = [](Wide k) { return k * (k + 2) / (4 * (2 * k + 1) * (2 * k + 3)); };
  return symmetric_rule(degree - 1, 0.5, b_squared).nodes.front();
}

GaussRule gauss_half_range(int n) {
  thread_local std::map<int, GaussRule> known;
  if (!known.contains(n)) known[n] = gauss_rule(half_range_recurrence(n));
  return known[n];
}

}  // namespace burnett::numerics
