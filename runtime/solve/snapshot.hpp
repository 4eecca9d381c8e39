// All that a run needs to carry on bit for bit. Numbers are in the solver's own units, which follow
// from the resolved problem, but for the history and the two times, which are in SI units.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "solve/result.hpp"

namespace burnett {

struct Snapshot {
  std::int64_t steps = 0;
  double time = 0;
  double time_step = 0;     // the last one not cut short
  double stiffness = 0;     // the fastest collision rate, which limits the next step
  double first_change = 0;  // the norm of the first step, for the stopping criterion
  double residual = 0;
  double worst_spill = 0;  // the most that the guard has seen in the top degrees
  // The last residual that was a tenth below the one marked before, and its step.
  double marked_residual = 0;
  std::int64_t marked_step = 0;
  // Mass, three components of momentum, and energy: at the start, and what has come in since.
  std::array<double, 5> initial_totals{}, gained{};
  // [space point][chain][node]. Empty for the steady method, which starts again.
  std::vector<double> state;
  // Like the state: its recent mean, once a stalled march has begun to damp towards it; else empty.
  std::vector<double> mean_state;
  std::vector<Frame> history;
};

}  // namespace burnett
