#include "plane/load.hpp"

#include <numbers>
#include <numeric>

namespace burnett::plane {
namespace {

double sum_speeds(const polar::Basis& basis, const double* values, int chain, int power) {
  const double* weights = basis.weighted_power(power);
  return std::transform_reduce(weights, weights + basis.speeds(), values + chain * basis.stride(),
                               0.0);
}

// Of the values times the speed to a power, and a weight.
Invariants invariants_of(const polar::Basis& basis, int angle, const double* values, int power,
                         double weight) {
  const geometry::Point direction = basis.nodes().directions[angle];
  const auto sum = [&](int chain, int more) {
    return weight * sum_speeds(basis, values, chain, power + more);
  };
  const bool odd = basis.modes().has_odd_chains();
  const double mass = sum(0, 0), push = sum(0, 1);
  return {mass, push * direction.x, push * direction.y, odd ? sum(1, 0) : 0,
          (sum(0, 2) + mass + std::numbers::sqrt2 * sum(odd ? 2 : 1, 0)) / 2};
}

}  // namespace

void Load::add(const Load& part) {
  mass += part.mass;
  momentum_x += part.momentum_x;
  momentum_y += part.momentum_y;
  momentum_z += part.momentum_z;
  energy += part.energy;
  arriving += part.arriving;
  for (std::size_t k = 0; k < content.size(); ++k) content[k] += part.content[k];
  energy_across += part.energy_across;
  energy_along += part.energy_along;
}

Load fluxes_of(const polar::Basis& basis, int angle, geometry::Point normal, const double* values) {
  const double across =
      basis.nodes().angle_weights[angle] * dot(basis.nodes().directions[angle], normal);
  const auto [mass, x, y, z, energy] = invariants_of(basis, angle, values, 1, across);
  return {mass, x, y, z, energy, across > 0 ? mass : 0, {}, 0, 0};
}

Invariants content_of(const polar::Basis& basis, int angle, const double* values) {
  return invariants_of(basis, angle, values, 0, basis.nodes().angle_weights[angle]);
}

void split_energy(const polar::Basis& basis, int angle, geometry::Point normal,
                  const double* values, const physics::Vector3& velocity, Load& fluxes) {
  const double cosine = dot(basis.nodes().directions[angle], normal), wz = velocity[2];
  const geometry::Point w = basis.centre() + geometry::Point{velocity[0], velocity[1]};
  fluxes.energy_across = basis.nodes().angle_weights[angle] * cosine * cosine * cosine *
                         sum_speeds(basis, values, 0, 3) / 2;
  fluxes.energy_along = fluxes.energy - dot(w, {fluxes.momentum_x, fluxes.momentum_y}) -
                        wz * fluxes.momentum_z + (dot(w, w) + wz * wz) / 2 * fluxes.mass -
                        fluxes.energy_across;
}

}  // namespace burnett::plane
