// Finds the steady state: sweeps, each corrected by the second level, under Anderson acceleration.
#pragma once

#include <functional>

#include "plane/solution.hpp"
#include "solvers/progress.hpp"

namespace burnett::plane {

struct SteadyControl {
  int threads = 1;
  solvers::Monitor monitor;
  const Solution* start = nullptr;  // of the same flow, at any resolution
  bool resumes = false;             // `start` is a checkpoint of this very setup
  std::int64_t sweeps_so_far = 0;
  // If given, it sees the result of each sweep, and must agree before one counts as converged.
  std::function<bool(const Solution&, double residual)> is_settled;
  // Called on all ranks, every so many seconds.
  std::function<void(const Solution&, std::int64_t sweeps)> on_checkpoint;
  double checkpoint_seconds = HUGE_VAL;
};

struct SteadyResult {
  enum class Outcome { converged, interrupted, out_of_steps, stalled, broke_down };

  Outcome outcome;
  std::int64_t sweeps;
  // The last correction, which estimates the error, over the flow's departure from the initial gas.
  double residual;
  Solution solution;
};

// Collective.
SteadyResult solve_steady(const Setup& setup, const polar::Tensors& tensors,
                          const SteadyControl& control);

}  // namespace burnett::plane
