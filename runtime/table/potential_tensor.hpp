// From the cross sections of a potential to its tensor at one temperature.
#pragma once

#include <span>
#include <vector>

#include "table/circular_sums.hpp"
#include "table/image.hpp"

namespace burnett::table {

// Energies from the first of these times k T to the second decide every entry up to degree 40.
inline constexpr double least_energy_share = 1e-5, greatest_energy_share = 200;

// sigma_l(E) = pi int (P_l(cos chi) - 1) d(b^2), at the nodes of a quadrature over E/k.
struct CrossSections {
  std::span<const double> energies, weights;
  std::span<const double> values;  // for l = 1, 2, ..., at each energy

  // Omega(l,l) as an area, for l = 1 or 2.
  double collision_integral(int l, double temperature) const;
  RelativeOperator relative_operator(double temperature, int trial_degree, int test_degree,
                                     Pairing pairing) const;
};

struct FormedTensor {
  double temperature;
  TensorLayout layout;
  std::vector<double> tensor, spectral_radii;  // as the sections of those names

  // The same bits as if it had been formed at that lower degree.
  FormedTensor cut(int degree) const;
};

// Throws InputError if the image's numbers give no tensor.
FormedTensor form_tensor(const Image& image, double temperature, int degree);

}  // namespace burnett::table
