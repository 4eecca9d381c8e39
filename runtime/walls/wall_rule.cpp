#include "walls/wall_rule.hpp"

#include <algorithm>
#include <cmath>

namespace burnett::walls {
namespace {

bool is_maxwells(const physics::Scattering& law) {
  return law.law == physics::Scattering::Law::maxwell || (law.normal == 0 && law.tangential == 0);
}

std::variant<MaxwellWall, LampisWall> make_law(const velocity::Basis& basis, int inward,
                                               const physics::Scattering& law) {
  if (is_maxwells(law)) return MaxwellWall(basis, inward, law.normal);
  return LampisWall(basis, inward, law.normal, law.tangential);
}

double mirrored_share(const physics::Scattering& law) {
  if (is_maxwells(law)) return 1 - law.normal;
  return std::pow((1 - law.normal) * std::max(1 - law.tangential, 0.0), 2);
}

}  // namespace

WallRule::WallRule(const velocity::Basis& basis, int inward, const physics::Surface& surface)
    : unknowns_(basis.unknowns()),
      absorbed_(surface.vapour ? surface.vapour->coefficients.front() : 0),
      mirrored_((1 - absorbed_) * mirrored_share(surface.scattering.front())),
      law_(make_law(basis, inward, surface.scattering.front())) {}

void WallRule::set_wall(const physics::Maxwellian& wall) {
  std::visit([&](auto& law) { law.set_wall(wall); }, law_);
}

void WallRule::reflect(const double* gas, double* ghost) const {
  std::visit([&](const auto& law) { law.reflect(gas, ghost); }, law_);
  for (int j = 0; absorbed_ > 0 && j < unknowns_; ++j) ghost[j] *= 1 - absorbed_;
}

}  // namespace burnett::walls
