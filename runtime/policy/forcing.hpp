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

// In a steady channel, the thermal speeds that the force along the walls adds to a molecule which
// flies along them; else 0. Such molecules give f an exponential tail, which Gaussians follow only
// up to a degree that falls as this grows.
double gain_in_flight(const cases::Problem& problem, const Survey& survey);
inline constexpr double strong_gain = 1.5;

// About the largest speed that the gradients give the gas, in m/s.
double speed_of_response(const cases::Problem& problem, const Survey& survey);

// Throws InputError if a gradient is too steep to be linear. Warns if it is nearly so, if the gas
// that it acts on is far from equilibrium, or if the gain in flight is strong.
void check_driving(const cases::Problem& problem, const Survey& survey,
                   base::Diagnostics& warnings);

// Whether it is a steady flow that is driven along a channel, and nearly in equilibrium.
bool is_weakly_driven(const cases::Problem& problem, const Survey& survey);

}  // namespace burnett::policy
