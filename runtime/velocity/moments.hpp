// Velocity moments of a state, in the solver's units and relative to the expansion centre.
#pragma once

#include <array>

#include "velocity/basis.hpp"
#include "velocity/maxwellian.hpp"

namespace burnett::velocity {

// The integrals of f times 1, c_x, c_y, c_z and |c|^2 / 2.
using Invariants = std::array<double, 5>;
Invariants invariants(const Basis& basis, const double* g);

// The Maxwellian with these invariants, and back.
physics::Maxwellian equilibrium(const Invariants& totals);
Invariants invariants(const physics::Maxwellian& state);

struct Moments {
  physics::Maxwellian state;
  std::array<double, 3> stress;  // sigma_xx, sigma_xy, sigma_xz
  std::array<double, 3> heat_flux;
};
Moments moments(const Basis& basis, const double* g);

// f integrated over c_y and c_z, at any c_x but zero.
double marginal(const Basis& basis, const double* g, double c_x);

// The norm of the coefficients of the two highest total degrees, over the density. The degree of
// the half-range basis is taken to be M0.
double top_degree_share(const Basis& basis, const double* g);

}  // namespace burnett::velocity
