// A gas and its transport properties, in SI units.
#pragma once

#include "physics/state.hpp"
#include "table/table.hpp"

namespace burnett::physics {

inline constexpr double boltzmann_constant = 1.380649e-23;  // J/K, exact in the SI

struct Gas {
  // What `size` is: a diameter (m) or the true viscosity (Pa s), both at the reference
  // temperature, or the constant of the force kappa r^-eta.
  enum class Measure { diameter, viscosity, kappa };

  table::GasModel model;
  double mass = 0;
  double reference_temperature = 273.15;
  Measure measure = Measure::diameter;
  double size = 0;
};

class GasProperties {
 public:
  GasProperties(const Gas& gas, const table::CollisionTable& table);

  // k T / m
  double theta(double temperature) const { return gas_constant_ * temperature; }
  double temperature(double theta) const { return theta / gas_constant_; }
  double omega() const { return omega_; }
  double mass() const { return mass_; }

  // mu_1, the first Chapman-Enskog approximation.
  double first_viscosity(double temperature) const;
  // That of the VHS gas with the same mu_1.
  double mean_free_path(const GasState& state) const;

 private:
  double mass_, gas_constant_, omega_, reference_temperature_, reference_viscosity_;
};

}  // namespace burnett::physics
