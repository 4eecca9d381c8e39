#include "walls/exterior.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "base/match.hpp"

namespace burnett::walls {

Exterior::Exterior(const Boundary& boundary, const velocity::Basis& basis,
                   const physics::Scaling& scaling)
    : boundary_(boundary), scaling_(scaling), source_(basis.stride()) {
  assert(std::abs(boundary.inward[0]) == 1);
  base::match(
      boundary.rule,
      [&](const physics::Wall& wall) {
        auto& rule = rule_.emplace<MaxwellWall>(basis, boundary.inward[0] > 0 ? 1 : -1,
                                                wall.accommodation());
        // A specular wall's temperature means nothing, and the expansion need not cover it.
        const bool emits = wall.accommodation() > 0;
        rule.set_wall(emits ? scaling.to_solver(wall.at(0, scaling.density))
                            : physics::Maxwellian{});
        varies_ = emits && wall.varies();
      },
      [&](const Reservoir& reservoir) {
        rule_ = Open{};
        for (const physics::GasState& part : reservoir.parts) {
          velocity::add_maxwellian(basis, scaling.to_solver(part), 1, source_.data());
        }
      },
      [&](Periodic periodic) { rule_ = periodic; });
}

void Exterior::set_time(double time) {
  if (!varies_) return;
  const physics::GasState now =
      std::get<physics::Wall>(boundary_.rule).at(time * scaling_.time, scaling_.density);
  std::get<MaxwellWall>(rule_).set_wall(scaling_.to_solver(now));
}

void Exterior::outside(const double* inside, double* outside) const {
  assert(!is_periodic());
  if (const MaxwellWall* rule = wall()) return rule->reflect(inside, outside);
  std::ranges::copy(source_, outside);
}

}  // namespace burnett::walls
