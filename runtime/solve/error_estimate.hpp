// The error of a result, from solving again at other resolutions in M0, velocity and space.
#pragma once

#include "solve/solve.hpp"

namespace burnett {

// Fills result.error_estimate, or warns why it cannot.
void estimate_error(const Problem& resolved, const CollisionTable& table, const RunControl& control,
                    RunResult& result);

}  // namespace burnett
