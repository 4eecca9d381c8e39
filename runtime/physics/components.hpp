// The species that a flow holds, each in units of its own: its thermal speed at the expansion's
// temperature, and the most of it that the case names. So a trace counts as much as the rest.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "physics/gas_properties.hpp"

namespace burnett::physics {

// Its units over those of the whole gas; all 1 for a single gas.
struct Component {
  int species = 0;    // its place in the mixture
  double number = 1;  // of number density
  double mass = 1;    // of a molecule

  double density() const { return number * mass; }
  double speed() const { return 1 / std::sqrt(mass); }
};

// For the gas in the composition of `reference`, whose number density is the unit. A species that
// is in none of the states is left out.
std::vector<Component> components_of(const GasProperties& gas, const GasState& reference,
                                     std::span<const GasState> states);

}  // namespace burnett::physics
