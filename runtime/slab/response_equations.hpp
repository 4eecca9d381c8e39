// The linear response h of a long channel to its gradients: R'(g) h + source = 0, around the steady
// state g without them. R' is a difference of R itself, so every gas and wall is served.
//
// The source is scaled so that h is of order 1. A weak signal is so as accurate as a strong one.
#pragma once

#include "slab/steady_equations.hpp"

namespace burnett::slab {

class ResponseEquations final : public solvers::SteadySystem {
 public:
  // Both must outlive this.
  ResponseEquations(Flow& flow, const numerics::Field& g);

  // The factor that makes h the response to the setup's gradients.
  static double amplitude(const Setup& setup) { return setup.response_speed / setup.scaling.speed; }
  // Of R, in each residual.
  int evaluations() const { return axial_ ? 1 : 2; }
  // The least tolerance that the differences allow.
  double least_tolerance() const;

  numerics::Field make_field() const override { return flow_.make_field(); }
  void residual(const numerics::Field& h, numerics::Field& r) override;
  void linearise(const numerics::Field& /*h*/, double inertia) override {
    steady_.linearise(g_, inertia);
  }
  void precondition(numerics::Field& r) override { steady_.precondition(r); }
  double scale(const numerics::Field& h) const override;
  bool has_settled(const numerics::Field& h, const numerics::Field& error,
                   double share) const override;
  double safe_share(const numerics::Field& /*h*/, const numerics::Field& /*step*/) const override {
    return 1;
  }

 private:
  Flow& flow_;
  const numerics::Field& g_;
  SteadyEquations steady_;
  bool axial_;  // g is symmetric about x, so h lies in the chains with m = 1
  numerics::Field source_, rate_;
};

// g + share x h
numerics::Field displaced(numerics::Field g, double share, const numerics::Field& h);

}  // namespace burnett::slab
