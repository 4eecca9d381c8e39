// A gas as a case describes it, in SI units: its species, and the law of each pair of them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "table/gas_model.hpp"

namespace burnett::physics {

inline constexpr double boltzmann_constant = 1.380649e-23;  // J/K, exact in the SI

// One species alone. Two unlike ones collide as would the single gas with their law and twice their
// reduced mass.
struct Gas {
  // What `size` is: a diameter (m) or the true viscosity (Pa s), both at the reference
  // temperature, or the constant of the force kappa r^-eta. Lennard-Jones's diameter is sigma, and
  // other potentials have no size.
  enum class Measure { diameter, viscosity, kappa };

  table::GasModel model;
  double mass = 0;
  double reference_temperature = 273.15;
  Measure measure = Measure::diameter;
  double size = 0;
  double well_depth = 0;  // Lennard-Jones's epsilon / k
  std::string name{};     // if the case chose it by one
};

// The pairs a <= b of species are numbered (0, 0), (0, 1), (1, 1), (0, 2), ...
constexpr int pair_index(int a, int b) {
  return a <= b ? b * (b + 1) / 2 + a : a * (a + 1) / 2 + b;
}
constexpr int pair_count(int species) {
  return pair_index(0, species);
}

class Mixture {
 public:
  // Implicit: a single gas is a mixture of one species with no id.
  Mixture(const Gas& gas = {}) : pairs_{gas} {}
  // `pairs` has the law of every pair, by pair_index(). Those of unlike pairs get their mass and
  // their model's mass ratio here.
  Mixture(std::vector<std::string> ids, std::vector<Gas> pairs);

  int size() const { return ids_.empty() ? 1 : static_cast<int>(ids_.size()); }
  // Empty for a single gas.
  const std::vector<std::string>& ids() const { return ids_; }
  const Gas& species(int a) const { return pair(a, a); }
  const Gas& pair(int a, int b) const { return pairs_[pair_index(a, b)]; }
  const std::vector<Gas>& pairs() const { return pairs_; }

  // For mole fractions; a single gas needs none.
  double mean_mass(std::span<const double> fractions) const;

 private:
  std::vector<std::string> ids_;
  std::vector<Gas> pairs_;
};

}  // namespace burnett::physics
