// A function of the velocity in few numbers: a Gaussian of its own, and a polynomial times the
// expansion's. On chain k,
//   g_k(v) = height_k exp(-sharpness |v - u|^2) + omega(c_x) omega(c_y) sum_ij a_ijk v_x^i v_y^j.
// The collisions' source takes this form, and so does what a boundary emits.
#pragma once

#include "polar/basis.hpp"
#include "polar/tiles.hpp"

namespace burnett::polar {

// Smaller exponents are taken to be this, which keeps subnormal numbers out of the sweep.
inline constexpr double least_exponent = -200;

// Its rows in a tile. The a_ijk come first, in the order of the modes.
struct DistributionRows {
  explicit DistributionRows(const Modes& modes)
      : ux(modes.size()),
        uy(ux + 1),
        sharpness(uy + 1),
        rate(sharpness + 1),
        first_height(rate + 1),
        count(first_height + static_cast<int>(modes.chains().size())) {}

  int ux, uy, sharpness;
  int rate;  // of a source: the nu that goes with it
  int first_height, count;
};

// values[chain][speed] at one angle, the plain way. The padding is left alone.
inline void evaluate(const Basis& basis, Lane<const double> g, int angle, double* values) {
  const DistributionRows rows(basis.modes());
  for (int k = 0; k < basis.chains(); ++k) {
    const Modes::Chain& chain = basis.modes().chains()[k];
    double* row = values + k * basis.stride();
    std::fill_n(row, basis.speeds(), 0);
    for (int r = chain.degree; r >= 0; --r) {
      double power = 0;
      for (int a = Modes::in_plane(r, 0); a <= Modes::in_plane(0, r); ++a)
        power += g[chain.first + a] * basis.monomials(angle)[a];
      for (int s = 0; s < basis.speeds(); ++s) row[s] = row[s] * basis.speed_row()[s] + power;
    }
  }
  for (int s = 0; s < basis.speeds(); ++s) {
    const geometry::Point c = basis.speed_row()[s] * basis.nodes().directions[angle] -
                              geometry::Point{g[rows.ux], g[rows.uy]};
    const double bell = std::exp(std::max(-g[rows.sharpness] * dot(c, c), least_exponent));
    for (int k = 0; k < basis.chains(); ++k) {
      double& value = values[k * basis.stride() + s];
      value = g[rows.first_height + k] * bell + basis.gaussian(angle)[s] * value;
    }
  }
}

}  // namespace burnett::polar
