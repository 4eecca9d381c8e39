#include "solvers/stall.hpp"

namespace burnett::solvers {

double watch_for_stall(Clock& clock, double settling_time) {
  if (clock.marked_step == 0 || clock.residual < 0.9 * clock.marked_residual) {
    clock.marked_residual = clock.residual;
    clock.marked_step = clock.steps;
  }
  const auto idle = static_cast<double>(clock.steps - clock.marked_step);
  return idle * clock.time_step > settling_time ? idle / static_cast<double>(clock.marked_step) : 0;
}

void damp_oscillations(double dt, numerics::Field& g, numerics::Field& mean) {
  const double share = dt / (1 + 2 * dt);
  for (std::size_t i = 0; i < g.size(); ++i) {
    const double pull = share * (g.data()[i] - mean.data()[i]);
    g.data()[i] -= pull;
    mean.data()[i] += pull;
  }
}

}  // namespace burnett::solvers
