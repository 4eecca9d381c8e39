// What drives a gas from within, in SI units.
#pragma once

#include "physics/state.hpp"

namespace burnett::physics {

struct Force {
  Vector3 acceleration{};  // of every molecule
  // Along y, in a long channel whose gap lies along x. The gas responds to them linearly.
  double pressure_gradient = 0, temperature_gradient = 0;

  bool accelerates() const { return acceleration != Vector3{}; }
  bool has_gradients() const { return pressure_gradient != 0 || temperature_gradient != 0; }
  bool acts_along_y() const { return acceleration[1] != 0 || has_gradients(); }
  bool operator==(const Force&) const = default;
};

}  // namespace burnett::physics
