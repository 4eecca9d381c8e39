#include "physics/gas.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace burnett::physics {

Mixture::Mixture(std::vector<std::string> ids, std::vector<Gas> pairs)
    : ids_(std::move(ids)), pairs_(std::move(pairs)) {
  assert(!ids_.empty() && std::ssize(pairs_) == pair_count(size()));
  for (int b = 1; b < size(); ++b) {
    for (int a = 0; a < b; ++a) {
      const auto [light, heavy] = std::minmax(species(a).mass, species(b).mass);
      Gas& unlike = pairs_[pair_index(a, b)];
      unlike.mass = 2 * light * heavy / (light + heavy);
      unlike.model.mass_ratio = heavy / light;
    }
  }
}

double Mixture::mean_mass(std::span<const double> fractions) const {
  if (size() == 1) return species(0).mass;
  assert(std::ssize(fractions) == size());
  double mass = 0;
  for (int a = 0; a < size(); ++a) mass += fractions[a] * species(a).mass;
  return mass;
}

}  // namespace burnett::physics
