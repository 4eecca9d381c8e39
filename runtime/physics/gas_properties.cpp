#include "physics/gas_properties.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace burnett::physics {

GasProperties::GasProperties(const Mixture& mixture, const GasTables& tables)
    : fractions_(mixture.ids().size(), 1.0 / mixture.size()), mass_(mixture.mean_mass(fractions_)) {
  Laws laws{mixture, {}};
  for (std::size_t k = 0; k < mixture.pairs().size(); ++k)
    laws.pairs.emplace_back(mixture.pairs()[k], tables.all()[k]);
  laws_ = std::make_shared<const Laws>(std::move(laws));
}

GasProperties GasProperties::like(const GasState& state) const {
  GasProperties gas = *this;
  if (!state.fractions.empty()) gas.fractions_ = state.fractions;
  gas.mass_ = mass(state);
  return gas;
}

double GasProperties::mass(const GasState& state) const {
  return state.fractions.empty() ? mass_ : mixture().mean_mass(state.fractions);
}

// Chapman and Cowling's mu_1 is sum_a x_a y_a, where for each species
//   x_a y_a / mu_a + sum_b 2 x_b s_a s_b ((F + m_b / m_a) y_a - (F - 1) y_b) / mu_ab = 1,
// with F = 5 / (3 A*) and s_a = m_a / (m_a + m_b). The diagonal dominates, so Gauss and Seidel's
// iteration soon has it.
double GasProperties::first_viscosity(double temperature) const {
  const int size = mixture().size();
  if (size == 1) return pair(0, 0).first_viscosity(temperature);
  std::vector<double> matrix(size * size), y(size);
  for (int a = 0; a < size; ++a) {
    matrix[a * size + a] += fractions_[a] / pair(a, a).first_viscosity(temperature);
    for (int b = 0; b < size; ++b) {
      if (b == a) continue;
      const double ratio = mixture().species(b).mass / mixture().species(a).mass;
      const double friction = 5 / (3 * pair(a, b).cross_section_ratio(temperature));
      const double rate = 2 * fractions_[b] * ratio / ((1 + ratio) * (1 + ratio)) /
                          pair(a, b).first_viscosity(temperature);
      matrix[a * size + a] += rate * (friction + ratio);
      matrix[a * size + b] = -rate * (friction - 1);
    }
  }
  constexpr int rounds = 24;
  for (int step = 0; step < rounds * size; ++step) {
    const int a = step % size;
    double residual = 1;
    for (int b = 0; b < size; ++b) residual -= matrix[a * size + b] * y[b];
    y[a] += residual / matrix[a * size + a];
  }
  double viscosity = 0;
  for (int a = 0; a < size; ++a) viscosity += fractions_[a] * y[a];
  return viscosity;
}

// In its well, a potential's exponent can pass that of any repulsion.
double GasProperties::omega(double temperature) const {
  if (mixture().size() == 1 && !mixture().species(0).model.is_potential())
    return pair(0, 0).omega(temperature);
  const double growth = first_viscosity(2 * temperature) / first_viscosity(temperature / 2);
  return std::clamp(std::log2(growth) / 2, 0.5, 1.5);
}

double GasProperties::mean_free_path(const GasState& state) const {
  const GasProperties gas = like(state);
  const double exponent = gas.omega(state.temperature);
  return 2.0 / 15 * (5 - 2 * exponent) * (7 - 2 * exponent) *
         gas.first_viscosity(state.temperature) /
         (state.density * std::sqrt(2 * std::numbers::pi * theta(state)));
}

// Each species gives way by the other's share of the mass.
double GasProperties::slip_rate(const GasState& state, int a) const {
  const GasProperties gas = like(state);
  const double own = mixture().species(a).mass, temperature = state.temperature;
  constexpr double trace = 1e-30;  // so that a pure gas has a limit
  double friction = 0, others = 0;
  for (int b = 0; b < mixture().size(); ++b) {
    if (b == a) continue;
    const double other = mixture().species(b).mass, share = (gas.fraction(b) + trace) * other;
    friction += share / (own + other) * 5 / (3 * pair(a, b).cross_section_ratio(temperature)) /
                pair(a, b).first_viscosity(temperature);
    others += share;
  }
  return state.density * boltzmann_constant * temperature * friction / others;
}

GasState GasProperties::part(const GasState& state, int a) const {
  const double fraction_of_a = state.fractions.empty() ? fraction(a) : state.fractions[a];
  const double share = fraction_of_a * mixture().species(a).mass / mass(state);
  return {share * state.density, state.temperature, state.velocity};
}

}  // namespace burnett::physics
