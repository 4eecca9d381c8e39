// Refining until the estimated error is within solve.accuracy.
#pragma once

#include "run/job.hpp"

namespace burnett::run {

// The job follows the refinement, so that a checkpoint belongs to the run under way. It ends as the
// job of the result: the finest that succeeded.
cases::RunResult solve_to_accuracy(Job& job, const RunControl& control);

}  // namespace burnett::run
