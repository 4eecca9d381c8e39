// solve.accuracy from a frugal start. Most rungs are solved only as far as judging them takes, and
// each serves again to judge the next.
#pragma once

#include <optional>

#include "run/job.hpp"

namespace burnett::run {

// Leaves the job at the resolution of the result. Gives none if the flow does not bear such coarse
// resolutions, or the climb was interrupted.
std::optional<cases::RunResult> climb_to_accuracy(Job& job, const RunControl& control);

}  // namespace burnett::run
