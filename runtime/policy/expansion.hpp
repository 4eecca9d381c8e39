// The default centre and temperature of the velocity expansion.
#pragma once

#include <vector>

#include "base/diagnostics.hpp"
#include "policy/survey.hpp"

namespace burnett::policy {

// Whether the half-range basis should be the default: f jumps at v_x = 0, and the gas is slow
// enough for an expansion around that.
bool suits_half_range(const cases::Problem& problem, const Survey& survey);

// In the middle of the states' velocities; at rest in x where the basis must follow a jump. The
// basis must be chosen already.
physics::Vector3 expansion_centre(const cases::Problem& problem, const Survey& survey);

// The lowest that covers all the states, but no lower than suits the cold ones.
double expansion_temperature(const cases::Problem& problem, const Survey& survey,
                             const physics::Vector3& centre);

// Warns of a wall, an inflow or an initial state that is too cold for the rest of the flow. The
// expansion must be set.
void warn_of_cold_gas(const cases::Problem& problem, const Survey& survey,
                      base::Diagnostics& warnings);

}  // namespace burnett::policy
