#include "physics/pair_properties.hpp"

#include <cmath>
#include <numbers>
#include <utility>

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

bool is_reduced(const Gas& gas) {
  return gas.model.kind == table::GasModel::Kind::lennard_jones;
}

}  // namespace

PairProperties::PairProperties(const Gas& law, table::CollisionTable table)
    : law_(law),
      table_(std::move(table)),
      reference_viscosity_(law.model.is_potential() ? 0 : reference_viscosity(law, table_)) {}

double PairProperties::temperature_unit() const {
  return is_reduced(law_) ? law_.well_depth : 1;
}

double PairProperties::first_viscosity(double temperature) const {
  if (!law_.model.is_potential()) {
    return reference_viscosity_ *
           std::pow(temperature / law_.reference_temperature, law_.model.omega);
  }
  const double area = table_.omega22(temperature / temperature_unit()) *
                      (is_reduced(law_) ? law_.size * law_.size : 1);
  return 5 * std::sqrt(pi * law_.mass * boltzmann_constant * temperature) / (16 * area);
}

double PairProperties::viscosity_ratio(double temperature) const {
  return law_.model.is_potential() ? table_.viscosity_ratio(temperature / temperature_unit())
                                   : table_.true_viscosity_ratio();
}

double PairProperties::omega(double temperature) const {
  if (!law_.model.is_potential()) return law_.model.omega;
  return std::log2(first_viscosity(2 * temperature) / first_viscosity(temperature / 2)) / 2;
}

// The heavier species loses its momentum at 5 / (3 A*) times the other's share of the mass.
double PairProperties::cross_section_ratio(double temperature) const {
  if (law_.model.is_potential()) {
    const double reduced = temperature / temperature_unit();
    return table_.omega22(reduced) / table_.omega11(reduced);
  }
  return -5 / (3 * (1 + law_.model.mass_ratio) * table_.entry(0, 1, 0, 1, 0, 0, 0));
}

}  // namespace burnett::physics
