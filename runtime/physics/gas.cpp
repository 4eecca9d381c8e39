#include "physics/gas.hpp"

#include <cmath>
#include <numbers>

namespace burnett::physics {
namespace {

using std::numbers::pi;

double reference_viscosity(const Gas& gas, const table::CollisionTable& table) {
  const double energy = boltzmann_constant * gas.reference_temperature;
  const double momentum = std::sqrt(gas.mass * energy / pi);
  if (gas.measure == Gas::Measure::viscosity) return gas.size / table.true_viscosity_ratio();
  if (gas.measure == Gas::Measure::kappa) {
    const double power = 2 / (gas.model.eta - 1);
    return 5 * momentum * std::pow(2 * energy, power) /
           (8 * table.a2() * std::tgamma(4 - power) * std::pow(gas.size, power));
  }
  const double alpha = gas.model.alpha, omega = gas.model.omega;
  return 5 * (alpha + 1) * (alpha + 2) * momentum /
         (4 * alpha * (5 - 2 * omega) * (7 - 2 * omega) * gas.size * gas.size);
}

}  // namespace

GasProperties::GasProperties(const Gas& gas, const table::CollisionTable& table)
    : mass_(gas.mass),
      gas_constant_(boltzmann_constant / gas.mass),
      omega_(gas.model.omega),
      reference_temperature_(gas.reference_temperature),
      reference_viscosity_(reference_viscosity(gas, table)) {}

double GasProperties::first_viscosity(double temperature) const {
  return reference_viscosity_ * std::pow(temperature / reference_temperature_, omega_);
}

double GasProperties::mean_free_path(const GasState& state) const {
  return 2.0 / 15 * (5 - 2 * omega_) * (7 - 2 * omega_) * first_viscosity(state.temperature) /
         (state.density * std::sqrt(2 * pi * theta(state.temperature)));
}

}  // namespace burnett::physics
