// Exact solutions of the Euler equations for a monatomic gas, in SI units.
#pragma once

#include <array>
#include <optional>

#include "physics/gas.hpp"

namespace burnett::physics {

struct SteadyShock {
  double mach = 0;
  double density = 0, temperature = 0;  // upstream
};

double sound_speed(const GasProperties& gas, const GasState& state);

// The gas behind a shock that runs into `ahead`, towards +x (direction +1) or -x (-1).
GasState behind_shock(const GasProperties& gas, const GasState& ahead, double mach, int direction);

// Upstream and downstream.
std::array<GasState, 2> shock_states(const GasProperties& gas, const SteadyShock& shock);

// The states left and right of the contact when `left` meets `right`; none if a vacuum opens.
std::optional<std::array<GasState, 2>> riemann_states(const GasProperties& gas,
                                                      const GasState& left, const GasState& right);

}  // namespace burnett::physics
