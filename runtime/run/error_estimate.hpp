// The error of a result, from solving again at other resolutions in M0, velocity and space.
#pragma once

#include "run/solve.hpp"

namespace burnett::run {

// Fills result.error_estimate, or warns why it cannot.
void estimate_error(const policy::Plan& plan, const table::CollisionTable& table,
                    const RunControl& control, cases::RunResult& result);

}  // namespace burnett::run
