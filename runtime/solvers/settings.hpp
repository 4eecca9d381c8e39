// All that the solvers need to be told. Times are in the system's units.
#pragma once

#include <cstdint>

namespace burnett::solvers {

enum class Method { steady, march, transient };

struct Stopping {
  double tolerance;        // of steady and march
  double end_time;         // in seconds; infinite unless the method is transient
  std::int64_t max_steps;  // or iterations
};

struct Iteration {
  int depth;  // the past steps that the acceleration keeps
  // The iterations in which the residual must fall to a third: from a first guess, from another
  // solution, and within an implicit step.
  int patience, warm_patience, step_patience;
  int rebuild_after;  // from a first guess, the iterations after which P is built anew; 0 for never
  double round_off;   // a residual that stalls below this can fall no further

  // The fallback's backward Euler steps.
  double first_step, longest_step;
  double step_reduction;  // of the residual, at which a step counts as solved
  int most_steps, most_setbacks;
};

struct Stepping {
  double longest_step;
  double stiffness_number;  // the step times the fastest local rate, at most
  bool limits_add;          // the two share one budget, as rates; else each holds by itself
  double settling_time;     // a march has not stalled before this has passed without progress
  // Times longer without progress than with it: when a march starts damping, and when it gives up.
  double stalled, hopeless;
};

}  // namespace burnett::solvers
