#include "physics/surface.hpp"

#include <algorithm>

namespace burnett::physics {
namespace {

template <class Value>
const Value& for_species(const std::vector<Value>& values, int a) {
  return values[values.size() == 1 ? 0 : a];
}

template <class Share>
double mean_accommodation(const Surface& surface, Share share) {
  double sum = 0;
  for (const Scattering& law : surface.scattering) sum += share(law);
  const double scattered = sum / static_cast<double>(surface.scattering.size());
  const double absorbed = surface.vapour ? std::ranges::max(surface.vapour->coefficients) : 0;
  return absorbed + (1 - absorbed) * scattered;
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
  return mean_accommodation(*this, [](const Scattering& law) {
    return (law.normal + std::min(law.tangential, 1.0)) / 2;
  });
}

double Surface::momentum_accommodation() const {
  return mean_accommodation(*this, [](const Scattering& law) { return law.tangential; });
}

double Surface::energy_accommodation() const {
  return adiabatic ? 0
                   : mean_accommodation(*this, [](const Scattering& law) { return law.thermal(); });
}

double Surface::absorbed(int a) const {
  return vapour ? for_species(vapour->coefficients, a) : 0;
}

bool Surface::is_plain() const {
  return !vapour && !adiabatic && std::ranges::all_of(scattering, [](const Scattering& law) {
    return law.law == Scattering::Law::maxwell;
  });
}

}  // namespace burnett::physics
