// The collision operator linearised about the reference Maxwellian. It couples only modes of equal
// l, through L^l(n, n') = 2 A(l n; 0 0, l n').
#pragma once

#include <functional>
#include <vector>

#include "grid.hpp"

namespace burnett::coefgen {

class LinearisedOperator {
 public:
  // entry(l, n, n') is A(l n; 0 0, l n').
  LinearisedOperator(int degree, const std::function<double(int, int, int)>& entry);

  // Of the operator cut to degree M0.
  double spectral_radius(int M0) const;
  // The largest eigenvalue on the modes that are not conserved. The H theorem makes it negative.
  double largest_eigenvalue() const;
  // The largest |L(n, n') - L(n', n)|.
  double asymmetry() const;

  // The transport coefficients of the cut operator over their first Chapman-Enskog approximations.
  double viscosity_ratio() const;
  // Degree 2 has no heat flux, and gets the first approximation as degrees 3 and 4 do.
  double conductivity_ratio() const;

 private:
  std::vector<Grid2<>> blocks_;  // by l
};

}  // namespace burnett::coefgen
