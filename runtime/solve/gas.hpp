// A gas's transport properties, in SI units.
#pragma once

#include "solve/problem.hpp"
#include "table/table.hpp"

namespace burnett {

class GasProperties {
 public:
  GasProperties(const Gas& gas, const CollisionTable& table);

  // k T / m
  double theta(double temperature) const { return gas_constant_ * temperature; }
  double temperature(double theta) const { return theta / gas_constant_; }
  double omega() const { return omega_; }

  // mu_1, the first Chapman-Enskog approximation.
  double first_viscosity(double temperature) const;
  // That of the VHS gas with the same mu_1.
  double mean_free_path(const GasState& state) const;

 private:
  double gas_constant_, omega_, reference_temperature_, reference_viscosity_;
};

}  // namespace burnett
