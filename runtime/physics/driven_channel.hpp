// The rough flow of channel_estimate.hpp, with a force, and between walls of any surface.
#pragma once

#include <array>

#include "physics/gas_properties.hpp"
#include "physics/wall.hpp"

namespace burnett::physics {

// `mean` gives the mass of each species, and the temperature if no wall takes heat. The walls are
// taken at time 0. The positions run from a to b.
GasProfile estimate_driven_channel(const GasProperties& gas, const std::array<Wall, 2>& walls,
                                   const Vector3& acceleration, double a, double b,
                                   const GasState& mean);

}  // namespace burnett::physics
