#include "solve/stall.hpp"

namespace burnett {

double watch_for_stall(const Flow& flow, Snapshot& now) {
  if (now.marked_step == 0 || now.residual < 0.9 * now.marked_residual) {
    now.marked_residual = now.residual;
    now.marked_step = now.steps;
  }
  const auto idle = static_cast<double>(now.steps - now.marked_step);
  const bool waited = idle * now.time_step / flow.scaling().time > 2 * flow.grid().length() + 10;
  return waited ? idle / static_cast<double>(now.marked_step) : 0;
}

// Both the memory of the mean and the pull towards it have the time scale of collisions, like the
// growth of the waves.
void damp_oscillations(const Flow& flow, double dt, Field& g, Field& mean, Invariants& gained) {
  const Invariants before = flow.totals(g);
  const double share = dt / (1 + 2 * dt);
  for (std::size_t i = 0; i < g.size(); ++i) {
    const double pull = share * (g.data()[i] - mean.data()[i]);
    g.data()[i] -= pull;
    mean.data()[i] += pull;
  }
  const Invariants after = flow.totals(g);
  for (std::size_t k = 0; k < gained.size(); ++k) gained[k] += after[k] - before[k];
}

}  // namespace burnett
