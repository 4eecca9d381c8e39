// What can be foreseen of a flow with a force between walls, or with walls other than Maxwell's.
#pragma once

#include <optional>
#include <vector>

#include "policy/survey.hpp"

namespace burnett::policy {

// Whether a wall absorbs any species.
bool has_vapour(const cases::Problem& problem);

// Whether two walls set the gas's energy, and its momentum along them unless that is zero.
bool walls_fix_steady_state(const cases::Problem& problem);

// The saturated vapour of the wall at that end, at time 0, if it has one; of no density if it only
// absorbs.
std::optional<physics::GasState> vapour_state(const cases::Problem& problem,
                                              const physics::GasProperties& gas, int side);

// Whether, in a flow with a vapour, this species can leave and nothing brings it in.
bool drains_away(const cases::Problem& problem, const Survey& survey, int species);

// Gives each adiabatic wall the temperature of the other end, as a first guess.
void guess_adiabatic_walls(cases::Problem& problem, const physics::GasProperties& gas);

// The rough steady flow, with the walls at their extremes; none if the plain estimates serve, or
// there is no such flow.
std::optional<physics::GasProfile> estimate_with_real_walls(const cases::Problem& problem,
                                                            const Survey& survey);

// The adiabatic walls, as hot as they get beside the survey's channel.
std::vector<physics::GasState> adiabatic_states(const cases::Problem& problem,
                                                const Survey& survey);

}  // namespace burnett::policy
