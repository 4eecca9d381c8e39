// What can be foreseen of a flow with a force and a wall, or with walls other than Maxwell's.
#pragma once

#include <optional>
#include <vector>

#include "policy/survey.hpp"

namespace burnett::policy {

// The rough steady flow, with the walls at their extremes; none if the plain estimates serve, or
// there is no such flow.
std::optional<physics::GasProfile> estimate_with_real_walls(const cases::Problem& problem,
                                                            const Survey& survey);

// The adiabatic walls, as hot as they get beside the survey's channel.
std::vector<physics::GasState> adiabatic_states(const cases::Problem& problem,
                                                const Survey& survey);

}  // namespace burnett::policy
