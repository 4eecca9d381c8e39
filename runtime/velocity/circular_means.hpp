// A Maxwellian's means of the complex functions psi_ab = (t_pm,cos + i t_pm,sin) / sqrt2, with
// a = p + m and b = p, whose leading term is (c_y + i c_z)^a (c_y - i c_z)^b. A derivative with
// respect to the Maxwellian's velocity shifts one index, as it does for Hermite's functions.
#pragma once

#include <complex>
#include <vector>

#include "velocity/maxwellian.hpp"

namespace burnett::velocity {

// theta^(i/2) sqrt(binom(k, i)); zero if i > k.
double shift_factor(double theta, int k, int i);

class CircularMeans {
 public:
  // The basis must outlive this.
  explicit CircularMeans(const Basis& basis);

  // Allocates nothing.
  void set(const physics::Maxwellian& state);

  // The coefficient of the `fixed` t in the derivative of the Maxwellian that `local` names, on the
  // scale sqrt(theta). For the Maxwellian's own theta, that is M times its local t.
  double coefficient(const Chain& fixed, const Chain& local, double theta) const;

 private:
  const Basis* basis_;
  int side_;
  std::vector<double> factors_;
  std::vector<std::complex<double>> means_;
};

}  // namespace burnett::velocity
