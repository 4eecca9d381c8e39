// What gradients along a long channel do to the gas in its gap, to first order: the source
//   -xi . (grad ln p + (|xi|^2 / (2 theta) - 5/2) grad ln T) M,   xi = c - u.
// It adds no mass, the momentum -grad p, and in the gas's own frame no energy.
#pragma once

#include "physics/state.hpp"
#include "velocity/basis.hpp"

namespace burnett::velocity {

// Of ln p and ln T, per the distance that a thermal speed covers in a unit of time.
struct Gradients {
  double pressure, temperature;
  physics::Vector3 direction;  // a unit vector across x, which the symmetry of the basis allows
};

void add_gradient_source(const Basis& basis, const physics::Maxwellian& state,
                         const Gradients& gradients, double* rate);

}  // namespace burnett::velocity
