// What the values at a point of the boundary add up to, for one species.
#pragma once

#include <array>
#include <vector>

#include "physics/state.hpp"
#include "polar/basis.hpp"

namespace burnett::plane {

// Mass, the three components of momentum, and energy.
using Invariants = std::array<double, 5>;

// The fluxes out of the gas, in the frame that moves with the centre along z.
struct Load {
  double mass, momentum_x, momentum_y, momentum_z, energy;
  double arriving;  // the mass that leaves, without what comes back
  // These are found only for a regulator: the densities of the gas at an opening; and what arrives
  // at a wall, as the energy across it and along it in its own frame.
  Invariants content;
  double energy_across, energy_along;

  void add(const Load& part);
};
using Loads = std::vector<std::vector<Load>>;  // [species][edge point]

// Each is for the values [chain][speed] of one angle.
Load fluxes_of(const polar::Basis& basis, int angle, geometry::Point normal, const double* values);
Invariants content_of(const polar::Basis& basis, int angle, const double* values);
// Sets the two energies of such fluxes, for a wall whose velocity counts from the centre.
void split_energy(const polar::Basis& basis, int angle, geometry::Point normal,
                  const double* values, const physics::Vector3& velocity, Load& fluxes);

}  // namespace burnett::plane
