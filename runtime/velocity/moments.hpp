// Velocity moments of a state, in the solver's units and relative to the expansion centre.
#pragma once

#include <array>

#include "velocity/basis.hpp"
#include "velocity/maxwellian.hpp"

namespace burnett::velocity {

// The integrals of f times 1, c_x, c_y, c_z and |c|^2 / 2.
using Invariants = std::array<double, 5>;
Invariants invariants(const Basis& basis, const double* g);
// Of each column of `states`.
std::vector<Invariants> invariants(const Basis& basis, const numerics::Input& states);

// The Maxwellian with these invariants, and back.
physics::Maxwellian equilibrium(const Invariants& totals);
Invariants invariants(const physics::Maxwellian& state);

// The integrals of f c_i c_j and of f c_i |c|^2 / 2.
struct Fluxes {
  double momentum[3][3], energy[3];
};
Fluxes fluxes(const Basis& basis, const double* g);

struct Moments {
  physics::Maxwellian state;
  std::array<double, 3> stress;  // sigma_xx, sigma_xy, sigma_xz
  std::array<double, 3> heat_flux;
};
Moments central_moments(const physics::Maxwellian& state, const Fluxes& fluxes);
Moments moments(const Basis& basis, const double* g);

// f integrated over c_y and c_z, at any c_x but zero.
double marginal(const Basis& basis, const double* g, double c_x);

// The norm of the coefficients of the two highest total degrees. The degree of the half-range basis
// is taken to be M0.
double top_degree_norm(const Basis& basis, const double* g);

}  // namespace burnett::velocity
