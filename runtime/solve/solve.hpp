// Solving a resolved problem. Safe to call from several threads at once.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>

#include "solve/problem.hpp"
#include "solve/result.hpp"
#include "solve/snapshot.hpp"
#include "table/table.hpp"

namespace burnett {

struct Progress {
  std::int64_t steps;
  double residual;
  double fraction;  // of the work done: an estimate, from 0 to 1
};

struct RunControl {
  int threads = 0;  // at most; 0 for OpenMP's default
  bool estimate_error = false;
  // Called a few times a second.
  std::function<void(const Progress&)> on_progress;
  // Called every output.checkpoint_seconds, on interruption, and when time stepping ends without
  // breaking down.
  std::function<void(const Snapshot&)> on_checkpoint;
  const std::atomic<bool>* interrupt = nullptr;
  const Snapshot* resume = nullptr;                 // InputError if it does not fit the problem
  std::shared_ptr<const SteadySolution> neighbour;  // a start for the steady method
};

// A run that breaks down or does not converge says so in its status; it does not throw.
RunResult solve(const Problem& resolved, const CollisionTable& table,
                const RunControl& control = {});

}  // namespace burnett
