// The third-order strong-stability-preserving Runge-Kutta method of Shu and Osher, with a ledger of
// what enters the domain.
#pragma once

#include <optional>
#include <vector>

#include "solve/flow.hpp"
#include "solve/mass_pin.hpp"

namespace burnett {

// The paper's: 0.5 for finite volumes and 0.2 for DG. For a homogeneous gas, where it is the step
// times the fastest collision rate, 0.1.
double default_cfl(const Problem& problem);

class TimeStepper {
 public:
  // The flow must outlive this.
  explicit TimeStepper(Flow& flow);

  // From now on, add the source of the mass pin.
  void pin_mass() { pin_ = make_mass_pin(*flow_); }

  // The paper's step, or less if an oscillating wall or collisions at the rate `stiffness` need it.
  double stable_step(double stiffness) const;

  // Advances g from `time` by dt, and adds to `gained` what entered. `mass` is g's total, which
  // only a pin needs. Returns the L2 norm of the change. Allocates nothing.
  double step(Field& g, double time, double dt, double mass, Invariants& gained);

 private:
  Flow* flow_;
  std::optional<MassPin> pin_;
  double longest_step_ = 0, collision_number_;
  Field stages_[2];
  std::vector<double> changes_;
};

}  // namespace burnett
