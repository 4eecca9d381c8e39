// A rough steady flow between two walls: the Navier-Stokes solution with Maxwell's slip and jump,
// which also has the right size in free-molecular flow. It tells how hot viscous heating will make
// the gas, and gives the steady solver its start.
#pragma once

#include <array>
#include <vector>

#include "physics/gas_properties.hpp"
#include "physics/wall.hpp"

namespace burnett::physics {

// `walls` are taken at time 0, and at least one must accommodate. The positions run from a to b.
GasProfile estimate_channel(const GasProperties& gas, const std::array<Wall, 2>& walls, double a,
                            double b, double mean_density);

// The same where the side `open` has no wall, but lets in the half of `stream` that moves inwards.
// As much leaves there as enters, so it acts as a wall with the stream's energy a molecule, and it
// sets the density.
GasProfile estimate_pocket(const GasProperties& gas, const Wall& wall, const GasState& stream,
                           int open, double a, double b);

}  // namespace burnett::physics
