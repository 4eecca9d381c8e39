// The steady method: the solution of the same DG equations that `march` settles on, in tens of
// evaluations.
#pragma once

#include "run/solve.hpp"
#include "slab/flow.hpp"

namespace burnett::run {

// Records the outcome in `result`. The plan serves only for advice on a failure.
numerics::Field solve_steady(const policy::Plan& plan, slab::Flow& flow, const RunControl& control,
                             cases::RunResult& result);

// The response to the setup's gradients of its steady state g, in units of its amplitude. Adds to
// the outcome in `result`.
numerics::Field solve_response(const policy::Plan& plan, slab::Flow& flow, const numerics::Field& g,
                               const RunControl& control, cases::RunResult& result);

}  // namespace burnett::run
