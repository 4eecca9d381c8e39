// The steady method: the solution of the same DG equations that `march` settles on, in tens of
// evaluations.
#pragma once

#include "solve/flow.hpp"
#include "solve/solve.hpp"

namespace burnett {

// Records the outcome in `result`.
Field solve_steady(Flow& flow, const RunControl& control, RunResult& result);

// The bytes that it needs, given those of one field.
double steady_memory(const Problem& resolved, const BasisShape& shape, double field_bytes);

}  // namespace burnett
