// Gaunt coefficients of the real harmonics. By rotation invariance
//   A(l h n; l1 h1 n1, l2 h2 n2) = A(l 0 n; l1 0 n1, l2 0 n2) G,
//   G = int Y_lh Y_l1h1 Y_l2h2 / int Y_l0 Y_l10 Y_l20,
// so that the table need hold only m = 0.
#pragma once

#include <vector>

#include "velocity/modes.hpp"

namespace burnett::collision {

class Gaunt {
 public:
  explicit Gaunt(int degree);

  // The mean over phi of the product of three normalised harmonics.
  static double azimuthal(velocity::Harmonic a, velocity::Harmonic b, velocity::Harmonic c);
  // The mean over cos(theta) of three normalised Legendre functions, for even l + l1 + l2 and
  // even m + m1 + m2.
  double polar(int l, int m, int l1, int m1, int l2, int m2) const;

 private:
  const double* legendre(int l, int m) const { return &values_[(l * (l + 1) / 2 + m) * nodes_]; }

  int nodes_;
  std::vector<double> values_;  // times the cube root of the node's weight
};

}  // namespace burnett::collision
