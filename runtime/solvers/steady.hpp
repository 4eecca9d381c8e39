// Finds R(g) = 0 by the iteration g <- g + P R(g), under Anderson acceleration.
#pragma once

#include "base/stopwatch.hpp"
#include "solvers/anderson.hpp"
#include "solvers/progress.hpp"
#include "solvers/settings.hpp"
#include "solvers/system.hpp"

namespace burnett::solvers {

class SteadySolver {
 public:
  // stopped: by an interrupt or by the limit on steps.
  enum class Outcome { reached, stalled, stopped };

  // The system and the monitor must outlive this.
  SteadySolver(SteadySystem& system, const Stopping& stopping, const Iteration& settings,
               const Monitor& monitor);

  // In each of these, P is built around g as it comes. If they stall, g is the best iterate.
  Outcome solve(numerics::Field& g);
  // Gives up sooner, since a distant solution is a worse start than a first guess.
  Outcome solve_from_nearby(numerics::Field& g);
  // Follows the system in time by backward Euler steps, each a mild problem, which grow while they
  // succeed. Once they are long, it tries the steady equations again.
  Outcome solve_by_implicit_steps(numerics::Field& g);
  // One such step, until the residual has fallen to the tolerance or by the factor `reduction`.
  Outcome take_implicit_step(numerics::Field& g, double time_step, double reduction);

  std::int64_t evaluations() const { return evaluations_; }
  // |P R|, an estimate of the error, over the system's scale.
  double residual() const { return residual_; }
  bool met_round_off() const { return residual_ < settings_.round_off; }

 private:
  Outcome iterate(numerics::Field& g, int patience, double inertia = 0, double reduction = 0,
                  int rebuild_after = 0);
  void find_correction(const numerics::Field& g, const numerics::Field& start, double inertia);

  SteadySystem& system_;
  Stopping stopping_;
  Iteration settings_;
  const Monitor& monitor_;

  numerics::Field correction_;
  Anderson anderson_;
  std::int64_t evaluations_ = 0;
  double residual_ = 0;
  base::Interval report_{seconds_between_reports};
};

}  // namespace burnett::solvers
