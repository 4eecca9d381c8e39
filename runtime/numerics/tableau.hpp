// The third-order strong-stability-preserving Runge-Kutta method of Shu and Osher.
#pragma once

#include <array>

namespace burnett::numerics {

// From the stage s before it, a stage is g + share (s - g + dt R(s)). Written as g plus a change,
// the rounding of 1/3 and 2/3 cannot make the totals drift.
struct Stage {
  double time;  // at which R is taken, in steps
  double share;
  double weight;  // of this R in the whole step
};

inline constexpr std::array<Stage, 3> ssp_rk3 = {
    {{0, 1, 1.0 / 6}, {1, 0.25, 1.0 / 6}, {0.5, 2.0 / 3, 2.0 / 3}}};

}  // namespace burnett::numerics
