// The initial state of a case, at the points of its grid.
#pragma once

#include "solve/flow.hpp"

namespace burnett {

// Not for moving shocks, whose structure must be solved for: see moving_shocks.hpp.
Field initial_state(const Flow& flow);

// The Maxwellians of a profile.
Field profile_state(const Flow& flow, const GasProfile& profile);

}  // namespace burnett
