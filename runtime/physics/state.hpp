// States of a gas in equilibrium, and the ways to put them together.
#pragma once

#include <array>
#include <vector>

namespace burnett::physics {

using Vector3 = std::array<double, 3>;

// A Maxwellian, in SI units.
struct GasState {
  double density = 0;
  double temperature = 0;
  Vector3 velocity{};
  // The mole fraction of each species. Empty for a single gas, and where the code speaks of a
  // mixture in its reference composition.
  std::vector<double> fractions{};

  bool operator==(const GasState&) const = default;
};

// The same in the solver's units, and relative to the expansion centre.
struct Maxwellian {
  double rho = 1;
  Vector3 u{};
  double theta = 1;
};

struct SumOfStates {
  std::vector<GasState> parts;
};
struct PiecewiseGas {
  std::vector<double> breaks;  // strictly increasing
  std::vector<GasState> states;
};
// Maxwellians at two or more strictly increasing positions, interpolated smoothly.
struct GasProfile {
  std::vector<double> x;
  std::vector<GasState> states;
};

}  // namespace burnett::physics
