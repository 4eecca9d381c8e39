// What a force and the gradients along a channel ask of the defaults.
#pragma once

#include <vector>

#include "base/diagnostics.hpp"
#include "policy/survey.hpp"

namespace burnett::policy {

// With the symmetry that the given states and the directions of the force and the gradients leave.
physics::Scaling driven_scaling(const cases::Problem& problem, const Survey& survey,
                                const physics::GasState& expansion);

// What the force makes of the expected states where no two walls hold them back.
std::vector<physics::GasState> accelerated_states(const cases::Problem& problem,
                                                  const Survey& survey);

// About the largest speed that the gradients give the gas, in m/s.
double speed_of_response(const cases::Problem& problem, const Survey& survey);

// Throws InputError if a gradient is too steep to be linear, and warns if it is nearly so, or if
// the gas that it acts on is far from equilibrium.
void check_gradients(const cases::Problem& problem, const Survey& survey,
                     base::Diagnostics& warnings);

// Whether it is a steady flow that is driven along a channel, and nearly in equilibrium.
bool is_weakly_driven(const cases::Problem& problem, const Survey& survey);

}  // namespace burnett::policy
