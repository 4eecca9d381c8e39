// Exact solutions of the Euler equations for a monatomic gas, in SI units.
#pragma once

#include <array>
#include <optional>

#include "physics/gas_properties.hpp"

namespace burnett::physics {

struct SteadyShock {
  double mach = 0;
  double density = 0, temperature = 0;  // upstream
  std::vector<double> fractions{};
};

double sound_speed(const GasProperties& gas, const GasState& state);

// The gas behind a shock that runs into `ahead`, towards +x (direction +1) or -x (-1).
GasState behind_shock(const GasProperties& gas, const GasState& ahead, double mach, int direction);

// Upstream and downstream.
std::array<GasState, 2> shock_states(const GasProperties& gas, const SteadyShock& shock);

// The largest relative difference in density, temperature and velocity. The exact one must move.
double misfit(const GasState& state, const GasState& exact);

// Two states, left and right, seen as a standing shock: the gas that enters at supersonic speed,
// and how far the other is from the gas behind its shock, relatively. None if neither enters so.
struct ShockFit {
  int upstream_side;
  double mach;
  GasState downstream;  // the exact one
  double misfit;
};
std::optional<ShockFit> fit_shock(const GasProperties& gas, const std::array<GasState, 2>& states);

// The gas at the place where `left` met `right`. A state of no density is a vacuum.
GasState riemann_state_at_rest(const GasProperties& gas, const GasState& left,
                               const GasState& right);

// The states left and right of the contact when `left` meets `right`; none if a vacuum opens.
std::optional<std::array<GasState, 2>> riemann_states(const GasProperties& gas,
                                                      const GasState& left, const GasState& right);

}  // namespace burnett::physics
