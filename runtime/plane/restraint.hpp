// What the iteration does to a state around each accelerated step.
#pragma once

#include "plane/equations.hpp"

namespace burnett::plane {

// target += sign x the moments that are not conserved, of the equilibrium of `state`.
void add_equilibrium(const Equations& equations, const State& state, double sign, State& target);

// Wherever a new state is far from the sweep's own result, it is drawn back towards that.
void restrain(const Equations& equations, const State& swept, State& taken);

}  // namespace burnett::plane
