// The solver's units and frame.
//
// Velocities count from the expansion centre, in units of sqrt(theta_bar); time is in units of
// mu_1(theta_bar) / (rho theta_bar). The y and z axes are turned about x so that, if all sideways
// motion lies along one line, that line is y and the sine harmonics are not needed.
#pragma once

#include <span>

#include "physics/components.hpp"
#include "physics/symmetry.hpp"

namespace burnett::physics {

struct Scaling {
  // Every sideways velocity of the flow must be a mixture of those of `states`.
  Scaling(const GasProperties& gas, const GasState& expansion, std::span<const GasState> states);

  double density, temperature, speed, time, length;
  Vector3 centre;
  double cosine = 1, sine = 0;  // of the solver's y axis in the user's y-z plane
  Symmetry symmetry = Symmetry::axial;

  double pressure() const { return density * speed * speed; }
  double drift() const { return centre[0] / speed; }

  // The units of one species. Those of time and length stay the whole gas's.
  Scaling of(const Component& component) const;

  Maxwellian to_solver(const GasState& state) const;
  GasState to_user(const Maxwellian& state) const;
  // A vector's components on the solver's axes, over `unit`. Those that the symmetry forbids are 0.
  Vector3 to_solver(const Vector3& vector, double unit) const;
  // A vector's components on the user's axes, times `unit`.
  Vector3 to_user(const Vector3& vector, double unit) const;
};

}  // namespace burnett::physics
