// Reading a tabulated profile between its rows.
#pragma once

#include "physics/state.hpp"

namespace burnett::physics {

// To high order where the table is smooth, and linear next to a kink or a step, so that it neither
// spoils a high-order scheme nor overshoots. Constant beyond the ends.
GasState state_at(const GasProfile& profile, double x);

}  // namespace burnett::physics
