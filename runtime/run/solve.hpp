// Solving a plan. Safe to call from several threads at once.
#pragma once

#include <functional>
#include <memory>

#include "policy/plan.hpp"
#include "slab/snapshot.hpp"
#include "solvers/progress.hpp"

namespace burnett::run {

struct RunControl {
  int threads = 0;            // at most; 0 for OpenMP's default
  bool profile_only = false;  // and no other figures
  bool estimate_error = false;
  solvers::Monitor monitor;
  // Called every output.checkpoint_seconds, on interruption, and when time stepping ends without
  // breaking down.
  std::function<void(const slab::Snapshot&)> on_checkpoint;
  const slab::Snapshot* resume = nullptr;  // InputError if it does not fit the problem
  std::shared_ptr<const slab::SteadySolution> neighbour;  // a start for the steady method
};

// One solve, with no estimate of its error. A run that breaks down or does not converge says so in
// its status; it does not throw.
cases::RunResult solve(const policy::Plan& plan, const RunControl& control = {});

}  // namespace burnett::run
