// What `march` does when its residual stops falling.
//
// Around a cold, fast gas the truncated equations have slowly growing waves. A coarse mesh damps
// them; on a fine one they settle into a small oscillation around the steady state, for ever.
// Selective frequency damping removes it: the state is drawn towards its own recent mean, which
// changes no steady state.
#pragma once

#include "solve/flow.hpp"
#include "solve/snapshot.hpp"

namespace burnett {

// Notes the latest residual. Returns for how many times longer than progress took there has been
// none, or 0 while sound has not had time to cross the domain a few times.
double watch_for_stall(const Flow& flow, Snapshot& now);

// Damps g and updates its mean, over a step dt. Adds the change of the totals to `gained`.
void damp_oscillations(const Flow& flow, double dt, Field& g, Field& mean, Invariants& gained);

}  // namespace burnett
