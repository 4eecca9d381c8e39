// All that a run needs to carry on bit for bit. Numbers are in the solver's own units, which follow
// from the setup, but for the history and the two times, which are in SI units.
#pragma once

#include <array>
#include <vector>

#include "slab/results.hpp"
#include "solvers/time_stepper.hpp"

namespace burnett::slab {

// Mass, three components of momentum, and energy: at the start, and what has come in since.
struct Account {
  std::array<double, 5> initial{}, gained{};
};
// One for each species that the flow holds, in that species' units.
using Ledger = std::vector<Account>;

struct Snapshot {
  solvers::Clock clock;
  double worst_spill = 0;  // the most that the guard has seen in the top degrees
  Ledger ledger = Ledger(1);
  // [space point][species][chain][node]. Empty for the steady method, which starts again.
  std::vector<double> state;
  // Like the state: its recent mean, once a stalled march has begun to damp towards it; else empty.
  std::vector<double> mean_state;
  std::vector<Frame> history;
};

}  // namespace burnett::slab
