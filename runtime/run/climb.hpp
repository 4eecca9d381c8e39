// solve.accuracy from a frugal start. Each rung is solved only as far as judging it takes, and
// serves again to judge the next. Only the last is solved in full.
#pragma once

#include <optional>

#include "run/job.hpp"

namespace burnett::run {

// Leaves the job at the resolution of the result. Gives none if the flow does not bear such coarse
// resolutions, or the climb was interrupted.
std::optional<cases::RunResult> climb_to_accuracy(Job& job, const RunControl& control);

}  // namespace burnett::run
