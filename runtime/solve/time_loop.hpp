// Time stepping to an end time (transient), or until the paper's criterion holds (march).
#pragma once

#include "solve/flow.hpp"
#include "solve/solve.hpp"

namespace burnett {

// Advances g, which control.resume replaces if given, and records the outcome in `result`. Marches
// unless the problem's method is transient.
void advance(Flow& flow, Field& g, const RunControl& control, RunResult& result);

}  // namespace burnett
