#include "physics/components.hpp"

#include <algorithm>

namespace burnett::physics {

std::vector<Component> components_of(const GasProperties& gas, const GasState& reference,
                                     std::span<const GasState> states) {
  const GasProperties mean = gas.like(reference);
  std::vector<Component> components;
  for (int a = 0; a < gas.mixture().size(); ++a) {
    double most = mean.fraction(a);
    for (const GasState& state : states) most = std::max(most, mean.like(state).fraction(a));
    if (most > 0) components.push_back({a, most, gas.mixture().species(a).mass / mean.mass()});
  }
  return components;
}

}  // namespace burnett::physics
