// A flow as a system in time, with a ledger of what enters the domain.
#pragma once

#include <vector>

#include "slab/mass_pin.hpp"
#include "slab/snapshot.hpp"
#include "solvers/system.hpp"

namespace burnett::slab {

class Evolution final : public solvers::EvolvingSystem {
 public:
  // Both must outlive this.
  Evolution(Flow& flow, Ledger& ledger)
      : flow_(flow), ledger_(ledger), inflow_(flow.mixture().size()), before_(inflow_) {
    ledger_.resize(inflow_.size());
  }

  // Starts the ledger.
  void open_accounts(const numerics::Field& g);

  numerics::Field make_field() const override { return flow_.make_field(); }
  double weight(int point) const override { return flow_.grid().weight(point); }
  void evaluate(const numerics::Field& g, double time, double weight,
                solvers::RateSink& sink) override;
  void end_step(double dt) override;
  double stiffness() const override { return flow_.stiffness(); }

  // The setup's, with the Courant limit.
  solvers::Stepping stepping() const;
  // The first time after this at which a wall's ramp bends, in seconds; infinite if there is none.
  double next_corner(double seconds) const;

  // From now on, apply the setup's constraint.
  void pin_mass() { pins_ = make_mass_pins(flow_); }
  // See solvers/stall.hpp. What the damping adds counts as inflow.
  void damp(double dt, numerics::Field& g, numerics::Field& mean);

  Conservation balance(const numerics::Field& g) const;

 private:
  double mass(const MassPin& pin) const {
    return pin.mass([&](int c) { return ledger_[c].initial[0] + ledger_[c].gained[0]; });
  }

  Flow& flow_;
  Ledger& ledger_;
  std::vector<MassPin> pins_;
  // For each species: the mean over the step under way, and room for its totals.
  std::vector<velocity::Invariants> inflow_, before_;
};

}  // namespace burnett::slab
