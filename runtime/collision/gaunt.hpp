// Gaunt coefficients of the real harmonics. By rotation invariance
//   A(l h n; l1 h1 n1, l2 h2 n2) = A(l 0 n; l1 0 n1, l2 0 n2) G,
//   G = int Y_lh Y_l1h1 Y_l2h2 / int Y_l0 Y_l10 Y_l20,
// so that the table need hold only m = 0.
#pragma once

#include <span>
#include <vector>

#include "velocity/modes.hpp"

namespace burnett::collision {

// The associated Legendre functions P_lm with a mean square of 1, at some values of cos(theta).
class Legendre {
 public:
  // Those at each value are multiplied by its factor, if there are any.
  Legendre(int degree, std::span<const double> x, std::span<const double> factors = {});

  int nodes() const { return nodes_; }
  const double* operator()(int l, int m) const { return &values_[place(l, m)]; }

 private:
  int place(int l, int m) const { return (l * (l + 1) / 2 + m) * nodes_; }

  int nodes_;
  std::vector<double> values_;
};

class Gaunt {
 public:
  explicit Gaunt(int degree);

  // The mean over phi of the product of three normalised harmonics.
  static double azimuthal(velocity::Harmonic a, velocity::Harmonic b, velocity::Harmonic c);
  // The mean over cos(theta) of three normalised Legendre functions, for even l + l1 + l2 and
  // even m + m1 + m2.
  double polar(int l, int m, int l1, int m1, int l2, int m2) const {
    const double *a = legendre_(l, m), *b = legendre_(l1, m1), *c = legendre_(l2, m2);
    double sum = 0;
    for (int k = 0; k < legendre_.nodes(); ++k) sum += a[k] * b[k] * c[k];
    return sum;
  }

 private:
  Legendre legendre_;  // times the cube root of the node's weight
};

}  // namespace burnett::collision
