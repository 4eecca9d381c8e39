#include "walls/exterior.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "base/match.hpp"
#include "numerics/vectors.hpp"
#include "velocity/moments.hpp"

namespace burnett::walls {

Exterior::Exterior(const Boundary& boundary, const velocity::Basis& basis,
                   const physics::Scaling& scaling)
    : boundary_(boundary),
      basis_(&basis),
      scaling_(scaling),
      source_(basis.stride()),
      vapour_(basis) {
  assert(std::abs(boundary.inward[0]) == 1);
  base::match(
      boundary.rule,
      [&](const physics::Wall& wall) {
        rule_.emplace<WallRule>(basis, boundary.inward[0] > 0 ? 1 : -1, wall.surface);
        // A specular wall's temperature means nothing, and the expansion need not cover it.
        const bool emits = wall.accommodation() > 0;
        physics::Maxwellian state;
        if (emits) state = scaling.to_solver(wall.at(0, scaling.density));
        if (wall.surface.adiabatic) state.theta = 1;
        set_wall(state);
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

void Exterior::set_wall(const physics::Maxwellian& state) {
  state_ = state;
  auto& rule = std::get<WallRule>(rule_);
  rule.set_wall(state);
  const auto& vapour = std::get<physics::Wall>(boundary_.rule).surface.vapour;
  if (!vapour) return;
  const double pressure = rule.absorbed() * vapour->pressure / scaling_.pressure();
  vapour_.set({pressure / state.theta, state.u, state.theta});
}

void Exterior::set_time(double time) {
  if (!varies_) return;
  const auto& wall = std::get<physics::Wall>(boundary_.rule);
  physics::Maxwellian now = scaling_.to_solver(wall.at(time * scaling_.time, scaling_.density));
  if (wall.surface.adiabatic) now.theta = state_.theta;
  set_wall(now);
}

void Exterior::set_temperature(double theta) {
  if (mirrored() < 1) set_wall({1, state_.u, theta});
}

void Exterior::outside(const double* inside, double* outside) const {
  assert(!is_periodic());
  const WallRule* rule = wall();
  if (rule == nullptr) {
    std::ranges::copy(source_, outside);
    return;
  }
  rule->reflect(inside, outside);
  if (rule->absorbed() > 0) numerics::add_scaled(source_.size(), 1, source().data(), outside);
}

double Exterior::heat_taken(const double* inside, double* scratch) const {
  outside(inside, scratch);
  for (int j = 0; j < basis_->unknowns(); ++j) {
    const double inward = boundary_.inward[0] * basis_->speeds()[j];
    scratch[j] = -inward * (inward > 0 ? scratch[j] : inside[j]);
  }
  const velocity::Invariants flux = velocity::invariants(*basis_, scratch);
  const physics::Vector3& u = state_.u;
  return flux[4] - u[1] * flux[2] - u[2] * flux[3] + (u[1] * u[1] + u[2] * u[2]) / 2 * flux[0];
}

}  // namespace burnett::walls
