#include "physics/scaling.hpp"

#include <cmath>

namespace burnett::physics {

Scaling::Scaling(const GasProperties& gas, const GasState& expansion,
                 std::span<const GasState> states)
    : density(expansion.density),
      temperature(expansion.temperature),
      speed(std::sqrt(gas.theta(temperature))),
      time(gas.first_viscosity(temperature) / (density * speed * speed)),
      length(speed * time),
      centre(expansion.velocity) {
  std::vector<std::array<double, 2>> velocities;
  for (const GasState& state : states) {
    velocities.push_back({state.velocity[1] - centre[1], state.velocity[2] - centre[2]});
  }
  double fastest = 0;
  for (const auto& [y, z] : velocities) {
    if (std::hypot(y, z) <= fastest) continue;
    fastest = std::hypot(y, z);
    cosine = y / fastest;
    sine = z / fastest;
    symmetry = Symmetry::mirror;
  }
  // Turning a case leaves its velocities off their line by round-off.
  const double round_off = 2e-15 * (fastest + std::hypot(centre[1], centre[2]));
  for (const auto& [y, z] : velocities) {
    if (std::abs(cosine * z - sine * y) > round_off) symmetry = Symmetry::none;
  }
}

Scaling Scaling::of(const Component& component) const {
  Scaling own = *this;
  own.density *= component.density();
  own.speed *= component.speed();
  return own;
}

Vector3 Scaling::to_solver(const Vector3& vector, double unit) const {
  const double y = vector[1] / unit, z = vector[2] / unit;
  return {vector[0] / unit, symmetry == Symmetry::axial ? 0 : cosine * y + sine * z,
          symmetry == Symmetry::none ? cosine * z - sine * y : 0};
}

Maxwellian Scaling::to_solver(const GasState& state) const {
  Vector3 u;
  for (int k = 0; k < 3; ++k) u[k] = state.velocity[k] - centre[k];
  return {state.density / density, to_solver(u, speed), state.temperature / temperature};
}

GasState Scaling::to_user(const Maxwellian& state) const {
  Vector3 velocity = to_user(state.u, speed);
  for (int k = 0; k < 3; ++k) velocity[k] += centre[k];
  return {state.rho * density, state.theta * temperature, velocity};
}

Vector3 Scaling::to_user(const Vector3& vector, double unit) const {
  const auto& [x, y, z] = vector;  // adding zero turns a negative zero positive
  return {unit * x, unit * (cosine * y - sine * z) + 0.0, unit * (sine * y + cosine * z) + 0.0};
}

}  // namespace burnett::physics
