// Time stepping to an end time (transient), or until the paper's criterion holds (march).
#pragma once

#include "run/solve.hpp"
#include "slab/flow.hpp"

namespace burnett::run {

// Advances g, which control.resume replaces if given, and records the outcome in `result`. Marches
// unless the method is transient.
void advance(const policy::Plan& plan, slab::Flow& flow, numerics::Field& g,
             const RunControl& control, cases::RunResult& result);

}  // namespace burnett::run
