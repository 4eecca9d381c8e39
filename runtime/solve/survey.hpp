// What can be known of a flow before solving it. The defaults are chosen from this.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "solve/gas.hpp"
#include "space/mesh.hpp"

namespace burnett {

// Whether the ends alone fix the steady state, given the mass. Periodic or specular ends do not.
bool ends_fix_steady_state(const Problem& problem);

// Whether the steady method takes nothing from the initial state but the mass between walls, and
// the inflows that default to it.
bool forgets_initial_state(const Problem& problem);

// The state that gives the mean free path, the Knudsen number and the unit of density: the initial
// one, its mean if it varies, and the one ahead of a shock.
GasState reference_state(const Problem& problem, const GasProperties& gas);

// The initial Maxwellian at an end, far from any shock.
GasState end_state(const Problem& problem, const GasProperties& gas, int side);

// Whether the gas that leaves through an inflow will differ from the gas that enters there. Then f
// jumps at v_x = 0, as it does at a wall.
bool jumps_at_inflow(const Problem& problem, const GasProperties& gas);

// Maxwellians that the velocity expansion must cover.
struct Coverage {
  std::vector<GasState> gas;
  std::vector<GasState> walls;  // at the extremes of their temperature and velocity

  std::vector<GasState> all() const;
};

// Those that the case names: initial states, inflows and walls.
Coverage given_states(const Problem& problem, const GasProperties& gas);

// These and the ones that will arise: behind reflected and transmitted shocks, and by viscous
// heating.
Coverage expected_states(const Problem& problem, const GasProperties& gas);

// The density jump over its steepest slope, to within a third or so.
double shock_thickness(const GasProperties& gas, const GasState& ahead, double mach);

// Where a steady shock is held: at 0, or mid-domain if 0 is not well inside.
double shock_position(const std::array<double, 2>& x);

// What `spacing: refined` refines towards: walls, shocks, breaks, and inflows into a uniform gas;
// failing those, both ends.
std::vector<Focus> refinement_foci(const Problem& problem, const GasProperties& gas);

}  // namespace burnett
