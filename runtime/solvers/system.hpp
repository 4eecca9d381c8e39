// The equations dg/dt = R(g, t), as the solvers see them.
#pragma once

#include "numerics/field.hpp"

namespace burnett::solvers {

// For finding R(g) = 0. Its constraints, such as a total mass, are part of R.
class SteadySystem {
 public:
  virtual ~SteadySystem() = default;

  virtual numerics::Field make_field() const = 0;
  virtual void residual(const numerics::Field& g, numerics::Field& r) = 0;

  // Builds P, which approximates the inverse of inertia - dR/dg around g.
  virtual void linearise(const numerics::Field& g, double inertia) = 0;
  // r = P r
  virtual void precondition(numerics::Field& r) = 0;

  // The norm against which an error in g counts. g is that of the last residual.
  virtual double scale(const numerics::Field& g) const = 0;
  // Whether the error in g, small in that norm, is under `share` of those parts of the solution
  // that are too small to count in it.
  virtual bool has_settled(const numerics::Field& g, const numerics::Field& error,
                           double share) const = 0;
  // The largest of 1, 1/2, 1/4, ... for which g + share x step is admissible; 0 if none is.
  virtual double safe_share(const numerics::Field& g, const numerics::Field& step) const = 0;
};

// Takes R piece by piece, on several threads at once, while each piece is in the cache.
class RateSink {
 public:
  virtual ~RateSink() = default;

  // `rate` starts at the point `first`.
  virtual void take(int first, int points, const numerics::Field& rate) = 0;
};

// For stepping in time. Nothing in a step allocates.
class EvolvingSystem {
 public:
  virtual ~EvolvingSystem() = default;

  virtual numerics::Field make_field() const = 0;
  // Of a point, in the norm.
  virtual double weight(int point) const = 0;

  // `weight` is the share of the step for which this R acts, for the system's own balances.
  virtual void evaluate(const numerics::Field& g, double time, double weight, RateSink& sink) = 0;
  virtual void end_step(double dt) = 0;
  // The fastest local rate in the last evaluation.
  virtual double stiffness() const = 0;
};

}  // namespace burnett::solvers
