// The initial state of shocks that run into a gas at rest, each with its steady structure.
#pragma once

#include <optional>

#include "solve/flow.hpp"
#include "solve/solve.hpp"

namespace burnett {

// None, with the status and the reason in `result`, if a structure cannot be found.
std::optional<Field> moving_shocks_state(const Flow& flow, const RunControl& control,
                                         RunResult& result);

}  // namespace burnett
