// Where an iteration starts.
#pragma once

#include "plane/equations.hpp"

namespace burnett::plane {

// The initial gas, everywhere; but settled under a force, in a closed domain.
State first_state(const Equations& equations);

// The moments of a solution of the same flow on any grid and of any degree. The edges' unknowns are
// a rough guess, which a sweep should replace.
State state_from(const Equations& equations, const Solution& other);
// Sets the fluxes into the walls from the other's loads. False, with nothing done, if it has none
// on this mesh, or if the edges have other unknowns too.
bool take_fluxes(const Equations& equations, const Solution& other, State& state);

}  // namespace burnett::plane
