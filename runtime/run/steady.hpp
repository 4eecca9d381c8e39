// The steady method: the solution of the same DG equations that `march` settles on, in tens of
// evaluations.
#pragma once

#include "run/solve.hpp"
#include "slab/flow.hpp"

namespace burnett::run {

// Records the outcome in `result`. The plan serves only for advice on a failure.
numerics::Field solve_steady(const policy::Plan& plan, slab::Flow& flow, const RunControl& control,
                             cases::RunResult& result);

}  // namespace burnett::run
