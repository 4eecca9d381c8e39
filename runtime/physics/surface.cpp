#include "physics/surface.hpp"

#include <algorithm>

namespace burnett::physics {
namespace {

template <class Value>
const Value& for_species(const std::vector<Value>& values, int a) {
  return values[values.size() == 1 ? 0 : a];
}

}  // namespace

Surface Surface::of_species(int a) const {
  Surface own{{for_species(scattering, a)}, std::nullopt, adiabatic};
  if (vapour) {
    own.vapour = Vapour{vapour->pressure * (vapour->fractions.empty() ? 1 : vapour->fractions[a]),
                        {for_species(vapour->coefficients, a)}};
  }
  return own;
}

double Surface::accommodation() const {
  double sum = 0;
  for (const Scattering& law : scattering) sum += (law.normal + law.tangential) / 2;
  const double scattered = sum / static_cast<double>(scattering.size());
  const double absorbed = vapour ? std::ranges::max(vapour->coefficients) : 0;
  return absorbed + (1 - absorbed) * scattered;
}

}  // namespace burnett::physics
