#include "collision/gaunt.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "numerics/gauss.hpp"

namespace burnett::collision {

// The integrand is an even polynomial of degree 3 x degree at most: the upper half of a Gauss rule
// is exact.
Gaunt::Gaunt(int degree)
    : nodes_(3 * degree / 4 + 1), values_((degree + 1) * (degree + 2) / 2 * nodes_) {
  const numerics::GaussRule rule = numerics::gauss_legendre(2 * nodes_);
  for (int k = 0; k < nodes_; ++k) {
    const double x = 2 * rule.nodes[nodes_ + k] - 1;
    double diagonal = std::cbrt(2 * rule.weights[nodes_ + k]);
    for (int m = 0; m <= degree; ++m) {
      const auto b = [m](int l) {
        return l == m ? 0 : std::sqrt((l * l - m * m) / (4.0 * l * l - 1));
      };
      double before = 0, value = diagonal;
      for (int l = m; l <= degree; ++l) {
        values_[(l * (l + 1) / 2 + m) * nodes_ + k] = value;
        before = std::exchange(value, (x * value - b(l) * before) / b(l + 1));
      }
      diagonal *= std::sqrt((1 - x * x) * (2 * m + 3) / (2 * m + 2));
    }
  }
}

double Gaunt::azimuthal(velocity::Harmonic a, velocity::Harmonic b, velocity::Harmonic c) {
  if (a.m < b.m) std::swap(a, b);
  if (a.m < c.m) std::swap(a, c);
  if (a.m != b.m + c.m || a.sine != (b.sine != c.sine)) return 0;
  if (b.m == 0 || c.m == 0) return 1;
  return (b.sine && c.sine ? -1 : 1) / std::numbers::sqrt2;
}

double Gaunt::polar(int l, int m, int l1, int m1, int l2, int m2) const {
  const double *a = legendre(l, m), *b = legendre(l1, m1), *c = legendre(l2, m2);
  double sum = 0;
  for (int k = 0; k < nodes_; ++k) sum += a[k] * b[k] * c[k];
  return sum;
}

}  // namespace burnett::collision
