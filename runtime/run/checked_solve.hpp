// Solving a plan, and judging the result by others at other resolutions.
#pragma once

#include "run/solve.hpp"

namespace burnett::run {

// With solve.self_check, it warns of each column that is likely to be off. With
// control.estimate_error, it reports the error of all.
cases::RunResult solve_and_check(const policy::Plan& plan, const RunControl& control = {});

}  // namespace burnett::run
