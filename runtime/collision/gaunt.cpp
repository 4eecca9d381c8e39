#include "collision/gaunt.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "numerics/gauss.hpp"

namespace burnett::collision {
namespace {

// The integrand is an even polynomial of degree 3 x degree at most: the upper half of a Gauss rule
// is exact.
Legendre weighted_legendre(int degree) {
  const int nodes = 3 * degree / 4 + 1;
  const numerics::GaussRule rule = numerics::gauss_legendre(2 * nodes);
  std::vector<double> x(nodes), factors(nodes);
  for (int k = 0; k < nodes; ++k) {
    x[k] = 2 * rule.nodes[nodes + k] - 1;
    factors[k] = std::cbrt(2 * rule.weights[nodes + k]);
  }
  return {degree, x, factors};
}

}  // namespace

Legendre::Legendre(int degree, std::span<const double> x, std::span<const double> factors)
    : nodes_(static_cast<int>(x.size())), values_(place(degree + 1, 0)) {
  for (int k = 0; k < nodes_; ++k) values_[k] = factors.empty() ? 1 : factors[k];
  for (int m = 0; m <= degree; ++m) {
    for (int k = 0; m > 0 && k < nodes_; ++k) {
      values_[place(m, m) + k] = values_[place(m - 1, m - 1) + k] *
                                 std::sqrt((1 - x[k]) * (1 + x[k]) * (2 * m + 1) / (2 * m));
    }
    double b = 0;
    for (int l = m + 1; l <= degree; ++l) {
      const double b_before = std::exchange(b, std::sqrt((l * l - m * m) / (4.0 * l * l - 1)));
      const double *last = (*this)(l - 1, m), *before = (*this)(std::max(l - 2, m), m);
      for (int k = 0; k < nodes_; ++k)
        values_[place(l, m) + k] = (x[k] * last[k] - b_before * before[k]) / b;
    }
  }
}

Gaunt::Gaunt(int degree) : legendre_(weighted_legendre(degree)) {}

double Gaunt::azimuthal(velocity::Harmonic a, velocity::Harmonic b, velocity::Harmonic c) {
  if (a.m < b.m) std::swap(a, b);
  if (a.m < c.m) std::swap(a, c);
  if (a.m != b.m + c.m || a.sine != (b.sine != c.sine)) return 0;
  if (b.m == 0 || c.m == 0) return 1;
  return (b.sine && c.sine ? -1 : 1) / std::numbers::sqrt2;
}

}  // namespace burnett::collision
