// One acceleration on every species of a flow, in the solver's units.
#pragma once

#include <vector>

#include "physics/scaling.hpp"
#include "velocity/acceleration.hpp"
#include "velocity/mixture_basis.hpp"

namespace burnett::slab {

class BodyForce {
 public:
  // The acceleration is in m/s^2, on the user's axes. The basis must outlive this.
  BodyForce(const velocity::MixtureBasis& mixture, const physics::Scaling& scaling,
            const physics::Vector3& acceleration);

  // In the units of the whole gas.
  const physics::Vector3& value() const { return value_; }
  const velocity::Acceleration& on(int component) const { return parts_[component]; }
  // That of the heaviest species.
  double stiffness() const;

  // Adds its term for this many whole states. Allocates nothing.
  void add(int points, const double* g, double* rate) const;

 private:
  const velocity::MixtureBasis* mixture_;
  physics::Vector3 value_;
  std::vector<velocity::Acceleration> parts_;
};

// How fast an acceleration changes the invariants of a gas that has these.
velocity::Invariants gain_by_force(const physics::Vector3& a, const velocity::Invariants& held);

}  // namespace burnett::slab
