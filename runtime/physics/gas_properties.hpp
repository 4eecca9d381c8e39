// The bulk properties of a gas, in SI units. A mixture has those of one composition, its own,
// unless a function takes a state with another.
#pragma once

#include <memory>
#include <vector>

#include "physics/gas_tables.hpp"
#include "physics/pair_properties.hpp"
#include "physics/state.hpp"

namespace burnett::physics {

// Cheap to copy.
class GasProperties {
 public:
  // A mixture starts with equal fractions.
  GasProperties(const Mixture& mixture, const GasTables& tables);
  // The same gas in the composition of a state; unchanged if that names none.
  GasProperties like(const GasState& state) const;

  const Mixture& mixture() const { return laws_->mixture; }
  const PairProperties& pair(int a, int b) const { return laws_->pairs[pair_index(a, b)]; }
  // The mole fraction of a species.
  double fraction(int a) const { return fractions_.empty() ? 1 : fractions_[a]; }

  // The mean mass of a molecule.
  double mass() const { return mass_; }
  double mass(const GasState& state) const;
  // k T / m
  double theta(double temperature) const { return boltzmann_constant / mass_ * temperature; }
  double theta(const GasState& state) const {
    return boltzmann_constant / mass(state) * state.temperature;
  }
  double temperature(double theta) const { return theta / (boltzmann_constant / mass_); }

  // mu_1, the first Chapman-Enskog approximation.
  double first_viscosity(double temperature) const;
  // The exponent with which it grows around this temperature.
  double omega(double temperature) const;
  // That of the VHS gas with the same mu_1 and omega.
  double mean_free_path(const GasState& state) const;

  // The rate at which collisions take away a species' velocity against the rest, in 1/s. There must
  // be others in the mixture.
  double slip_rate(const GasState& state, int a) const;

  // One species of a state, alone.
  GasState part(const GasState& state, int a) const;

 private:
  struct Laws {
    Mixture mixture;
    std::vector<PairProperties> pairs;
  };

  std::shared_ptr<const Laws> laws_;
  std::vector<double> fractions_;  // empty for a single gas
  double mass_;
};

}  // namespace burnett::physics
