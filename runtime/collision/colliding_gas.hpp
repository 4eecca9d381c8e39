// The collisions of a gas in the solver's units, for any geometry.
#pragma once

#include <array>
#include <vector>

#include "physics/components.hpp"

namespace burnett::collision {

// With f the Burnett coefficients of each component in its own units, a like pair gives
//   df/dt = weights[0] A f f,
// and an unlike pair, with the two tensors of its table,
//   df_side/dt = weights[side] A_side f_0 f_1.
struct Pair {
  std::array<int, 2> components;  // the heavier first, as in the table
  table::CollisionTable table;    // at the expansion's temperature
  std::array<double, 2> weights;
  double frequency_exponent;  // the rates go with the temperature to about this power

  bool is_like() const { return components[0] == components[1]; }
  int sides() const { return is_like() ? 1 : 2; }
};

struct CollidingGas {
  // Implicit: a single gas with a power law.
  CollidingGas(const table::CollisionTable& table);
  // The unit of time is mu_1 / p of `gas`, in its own composition, at this temperature.
  CollidingGas(const physics::GasProperties& gas, const physics::GasTables& tables,
               std::vector<physics::Component> present, double temperature, int M0);

  std::vector<physics::Component> components;
  std::vector<Pair> pairs;  // by physics::pair_index() of the components
};

}  // namespace burnett::collision
