// A setup's start, at the points of its grid.
#pragma once

#include "slab/flow.hpp"

namespace burnett::slab {

// Without the travelling shocks, whose structure must be solved for first.
numerics::Field initial_state(const Flow& flow);

// Adds what the shock differs by from the gas ahead of it.
void add_travelling_shock(const Flow& flow, const TravellingShock& shock, const Flow& standing,
                          const numerics::Field& structure, numerics::Field& g);

}  // namespace burnett::slab
