// Explicit steps in time.
#pragma once

#include <cstdint>
#include <vector>

#include "solvers/settings.hpp"
#include "solvers/system.hpp"

namespace burnett::solvers {

// Where a run in time has got to. The two times are in seconds, so that a time that the user asks
// for is hit exactly.
struct Clock {
  std::int64_t steps = 0;
  double time = 0;
  double time_step = 0;     // the last one not cut short
  double stiffness = 0;     // the fastest local rate, which limits the next step
  double first_change = 0;  // the rate of change in the first step
  double residual = 1;      // the last rate of change over that
  // The last residual that was a tenth below the one marked before, and its step.
  double marked_residual = 0;
  std::int64_t marked_step = 0;
};

class TimeStepper {
 public:
  // `unit` is the system's unit of time, in seconds. The system must outlive this.
  TimeStepper(EvolvingSystem& system, const Stepping& settings, double unit);

  Clock start(const numerics::Field& g);

  // Takes the longest stable step that does not pass `stop`, in seconds. Returns its length in the
  // system's units. Like the next, it allocates nothing.
  double step_towards(double stop, numerics::Field& g, Clock& clock);

  // Advances g from `time` by dt, both in the system's units. Returns the norm of the change.
  double step(numerics::Field& g, double time, double dt);

 private:
  double norm(const numerics::Field& g) const;

  EvolvingSystem& system_;
  Stepping settings_;
  double unit_;
  numerics::Field stages_[2];
  std::vector<double> changes_;  // squared, at each point
};

}  // namespace burnett::solvers
