// The collision operator linearised about the reference Maxwellian. It couples only modes of equal
// l, through L^l(n, n') = 2 A(l n; 0 0, l n'). For a pair it is that of one species against the
// other's Maxwellian.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "table/grid.hpp"
#include "table/tensor_layout.hpp"

namespace burnett::table {

class LinearisedOperator {
 public:
  // entry(l, n, n') is A(l n; 0 0, l n'), where 0 0 is the partner's mode.
  LinearisedOperator(int degree, const std::function<double(int, int, int)>& entry,
                     Pairing pairing = Pairing::like);
  // Of one side's tensor.
  LinearisedOperator(const TensorLayout& layout, std::span<const double> tensor, int side = 0);

  // Of the operator cut to degree M0.
  double spectral_radius(int M0) const;
  // Those for M0 = 2, 3, ...
  std::vector<double> spectral_radii() const;
  // The largest eigenvalue on the modes that are not conserved. The H theorem makes it negative.
  double largest_eigenvalue() const;
  // The largest |L(n, n') - L(n', n)|.
  double asymmetry() const;

  // The transport coefficients of the cut operator over their first Chapman-Enskog approximations.
  // For one gas only.
  double viscosity_ratio() const;
  // Degree 2 has no heat flux, and gets the first approximation as degrees 3 and 4 do.
  double conductivity_ratio() const;

 private:
  Pairing pairing_;
  std::vector<Grid2<>> blocks_;  // by l
};

}  // namespace burnett::table
