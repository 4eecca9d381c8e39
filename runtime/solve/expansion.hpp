// The default centre and temperature of the velocity expansion.
#pragma once

#include <vector>

#include "solve/survey.hpp"

namespace burnett {

// In the middle of the states' velocities; at rest in x if there is a wall.
Vector3 expansion_centre(const Problem& problem, const std::vector<GasState>& states);

// The lowest that covers all the states, but no lower than suits the cold ones.
double expansion_temperature(const Problem& problem, const GasProperties& gas,
                             const Coverage& states, const Vector3& centre);

}  // namespace burnett
