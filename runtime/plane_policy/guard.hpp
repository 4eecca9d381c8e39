// What a converged planar solution shows of its own faults.
#pragma once

#include "base/diagnostics.hpp"
#include "plane/solution.hpp"

namespace burnett::plane_policy {

void inspect(const plane::Setup& setup, const plane::Solution& solution,
             base::Diagnostics& warnings);

}  // namespace burnett::plane_policy
