// What a march does when its residual stops falling.
//
// Equations with slowly growing waves settle into a small oscillation around the steady state, for
// ever. Selective frequency damping removes it: the state is drawn towards its own recent mean,
// which changes no steady state.
#pragma once

#include "solvers/time_stepper.hpp"

namespace burnett::solvers {

// Notes the latest residual. Returns for how many times longer than progress took there has been
// none, or 0 if that is less than `settling_time`, in seconds.
double watch_for_stall(Clock& clock, double settling_time);

// Damps g and updates its mean, over a step dt. Both the memory of the mean and the pull towards it
// take the system's unit of time.
void damp_oscillations(double dt, numerics::Field& g, numerics::Field& mean);

}  // namespace burnett::solvers
