// A rough steady flow between two walls: the Navier-Stokes solution with Maxwell's slip and jump,
// which also has the right size in free-molecular flow. It tells how hot viscous heating will make
// the gas, and gives the steady solver its start.
#pragma once

#include <array>
#include <vector>

#include "physics/gas.hpp"
#include "physics/wall.hpp"

namespace burnett::physics {

// `walls` are taken at time 0, and at least one must accommodate. The positions run from a to b.
GasProfile estimate_channel(const GasProperties& gas, const std::array<Wall, 2>& walls, double a,
                            double b, double mean_density);

}  // namespace burnett::physics
