// From a job to its result: a rough start, the solution, and its checks.
#pragma once

#include "plane_output/checkpoint.hpp"
#include "plane_run/job.hpp"
#include "solvers/progress.hpp"

namespace burnett::plane_run {

struct Control {
  int threads = 0;  // of each rank; 0 to share the machine's cores
  bool estimate_error = false;
  solvers::Monitor monitor;
  // Called on all ranks: every output.checkpoint_seconds, and when the run is stopped or ends.
  std::function<void(const plane::Solution&, std::int64_t sweeps)> on_checkpoint;
  const plane_output::Checkpoint* resume = nullptr;
};

// The job follows any change of the mesh or the resolution, and ends as that of the result. A run
// that breaks down or does not converge says so in its status.
plane_output::Result execute(Job& job, const Control& control);

}  // namespace burnett::plane_run
