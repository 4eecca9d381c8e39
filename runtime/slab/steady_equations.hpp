// A flow as a steady system. R is the DG rate with the mass pins, and P is a sweep followed by the
// coarse level.
#pragma once

#include <optional>
#include <vector>

#include "slab/coarse_level.hpp"
#include "slab/forced_sweep.hpp"
#include "slab/sweep.hpp"
#include "solvers/system.hpp"

namespace burnett::slab {

class SteadyEquations final : public solvers::SteadySystem {
 public:
  // The flow must outlive this.
  explicit SteadyEquations(Flow& flow);

  numerics::Field make_field() const override { return flow_.make_field(); }
  void residual(const numerics::Field& g, numerics::Field& r) override;
  void linearise(const numerics::Field& g, double inertia) override;
  void precondition(numerics::Field& r) override;
  double scale(const numerics::Field& g) const override;
  bool has_settled(const numerics::Field& g, const numerics::Field& error,
                   double share) const override;
  double safe_share(const numerics::Field& g, const numerics::Field& step) const override;

 private:
  void linearise_force();
  // Returns what entered at the ends.
  const double* sweep(numerics::Field& r);

  Flow& flow_;
  Preconditioning settings_;
  std::vector<MassPin> pins_;
  std::optional<Sweep> sweep_;
  std::vector<ForcedSweep> forced_sweeps_;  // in its place, for each species, with a force along x
  std::vector<double> entering_;            // theirs
  std::optional<BodyForce> swept_force_;    // across x, if the sweep takes it in
  std::optional<CoarseLevel> coarse_;
  std::vector<double> damping_;               // [species][point]
  std::vector<velocity::Invariants> totals_;  // of each species, at the last residual
};

}  // namespace burnett::slab
