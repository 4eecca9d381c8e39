// What the defaults must know of adiabatic walls, and of walls with a vapour.
#pragma once

#include <optional>
#include <vector>

#include "physics/evaporation.hpp"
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

// Any end, by what it emits and absorbs.
physics::Emitter emitter_at(const cases::Problem& problem, const Survey& survey, int side);

// In a steady flow with a vapour, a species that can leave and that nothing brings in is gone.
// Takes those out of the survey's reference state and components.
void drop_drained_species(const cases::Problem& problem, Survey& survey);

// Gives each adiabatic wall the temperature of the other end, as a first guess.
void guess_adiabatic_walls(cases::Problem& problem, const physics::GasProperties& gas);

}  // namespace burnett::policy
