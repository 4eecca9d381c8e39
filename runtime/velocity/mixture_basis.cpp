#include "velocity/mixture_basis.hpp"

#include <utility>

namespace burnett::velocity {

physics::Maxwellian Bulk::of(const physics::Component& component, double density) const {
  const double speed = component.speed();
  return {density, {u[0] / speed, u[1] / speed, u[2] / speed}, theta};
}

void Totals::add(double weight, const Totals& other) {
  for (std::size_t k = 0; k < invariants.size(); ++k) invariants[k] += weight * other.invariants[k];
  number += weight * other.number;
}

void Totals::add(const physics::Component& component, const Invariants& own) {
  number += component.number * own[0];
  invariants[0] += component.density() * own[0];
  for (int k = 1; k <= 3; ++k) invariants[k] += component.density() * component.speed() * own[k];
  invariants[4] += component.number * own[4];
}

Bulk Totals::bulk() const {
  const physics::Maxwellian mean = equilibrium(invariants);
  return {mean.rho, number, mean.u, mean.theta * (mean.rho / number)};
}

MixtureBasis::MixtureBasis(const BasisShape& shape, std::vector<physics::Component> components)
    : basis_(shape), components_(std::move(components)) {}

Totals MixtureBasis::totals(const double* g) const {
  Totals sum;
  for (int c = 0; c < size(); ++c) sum.add(components_[c], invariants(g, c));
  return sum;
}

std::vector<Totals> MixtureBasis::totals(const numerics::Field& g) const {
  std::vector<Totals> sums(g.points());
  for (int c = 0; c < size(); ++c) {
    const std::vector<Invariants> own = invariants(g, c);
    for (int point = 0; point < g.points(); ++point) sums[point].add(components_[c], own[point]);
  }
  return sums;
}

Moments MixtureBasis::moments(const double* g) const {
  Fluxes sum{};
  for (int c = 0; c < size(); ++c) {
    const Fluxes own = fluxes(basis_, part(g, c));
    const double pressure = components_[c].number, speed = components_[c].speed();
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j < 3; ++j) sum.momentum[i][j] += pressure * own.momentum[i][j];
      sum.energy[i] += pressure * speed * own.energy[i];
    }
  }
  return central_moments(equilibrium(totals(g).invariants), sum);
}

}  // namespace burnett::velocity
