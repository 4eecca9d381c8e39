// The states that a case names, and how its ends relate to them.
#pragma once

#include <array>
#include <vector>

#include "case/problem.hpp"

namespace burnett::policy {

// Whether the ends alone fix the steady state, given the mass. Periodic, specular or adiabatic
// ends do not.
bool ends_fix_steady_state(const cases::Problem& problem);

// Whether the steady method takes nothing from the initial state but the mass between walls, and
// the inflows that default to it.
bool forgets_initial_state(const cases::Problem& problem);

// The state that gives the mean free path, the Knudsen number and the unit of density: the initial
// one, its mean if it varies, and the one ahead of a shock.
physics::GasState reference_state(const cases::Problem& problem, const physics::GasProperties& gas);

// The initial Maxwellian at an end, far from any shock.
physics::GasState end_state(const cases::Problem& problem, const physics::GasProperties& gas,
                            int side);

// The composition of states taken with these weights.
std::vector<double> mixed_fractions(const physics::GasProperties& gas,
                                    const std::vector<physics::GasState>& states,
                                    const std::vector<double>& weights);

// The equilibrium of states taken with these weights.
physics::GasState mixture(const physics::GasProperties& gas,
                          const std::vector<physics::GasState>& states,
                          const std::vector<double>& weights);

// The initial Maxwellians from left to right; for a sum, its parts.
std::vector<physics::GasState> initial_states(const cases::Problem& problem,
                                              const physics::GasProperties& gas);

// A wall's hottest, with its velocity at one corner of its range.
physics::GasState wall_state(const physics::Wall& wall, double density, bool high_y, bool high_z);

// Constant walls, as hot as these get and sliding against each other as fast.
std::array<physics::Wall, 2> extreme_walls(const physics::Wall& left, const physics::Wall& right);

// The gas that enters at an end; one of no density at any end but an inflow.
physics::GasState entering_state(const cases::Problem& problem, const physics::GasProperties& gas,
                                 int side);

// If the two inflows are the states on either side of a shock, or nearly so.
std::optional<physics::ShockFit> shock_between_ends(const cases::Problem& problem,
                                                    const physics::GasProperties& gas);

// Maxwellians that the velocity expansion must cover.
struct Coverage {
  std::vector<physics::GasState> gas;
  std::vector<physics::GasState> walls;  // at the extremes of their temperature and velocity

  std::vector<physics::GasState> all() const;
};

// Those that the case names: initial states, inflows and walls.
Coverage given_states(const cases::Problem& problem, const physics::GasProperties& gas);

}  // namespace burnett::policy
