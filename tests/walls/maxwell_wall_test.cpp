#include "walls/maxwell_wall.hpp"

#include <numbers>

#include "support/near.hpp"
#include "support/velocity.hpp"
#include "velocity/moments.hpp"

using namespace burnett;

namespace {

// Of mass, momentum and energy, in +x.
velocity::Invariants wall_flux(const velocity::Basis& basis, int inward, double accommodation,
                               const physics::Maxwellian& wall, const std::vector<double>& gas) {
  walls::MaxwellWall rule(basis, inward, accommodation);
  rule.set_wall(wall);
  std::vector<double> flux(basis.stride());
  rule.reflect(gas.data(), flux.data());
  for (int j = 0; j < basis.unknowns(); ++j) {
    const double c = basis.speeds()[j];
    flux[j] = c * (c * inward > 0 ? flux[j] : gas[j]);
  }
  return velocity::invariants(basis, flux.data());
}

}  // namespace

TEST_CASE("no mass crosses a wall, and only a normal force a specular one") {
  std::mt19937 random(1);
  for (const velocity::BasisShape& shape : small_shapes()) {
    const velocity::Basis basis(shape);
    const physics::Maxwellian wall = allowed({1, {0, 0.6, -0.4}, 1.5}, shape.symmetry);
    for (const int inward : {-1, 1}) {
      const std::vector<double> gas = random_state(basis, random);
      for (const double accommodation : {0.3, 1.0}) {
        CHECK_NEAR(wall_flux(basis, inward, accommodation, wall, gas)[0], 0, 2e-15);
      }
      const velocity::Invariants specular = wall_flux(basis, inward, 0, wall, gas);
      for (const int k : {0, 2, 3, 4}) CHECK_NEAR(specular[k], 0, 5e-15);
    }
  }
}

TEST_CASE("the gas exchanges with a wall what kinetic theory says") {
  const velocity::Basis basis({velocity::BasisKind::half_range, physics::Symmetry::none, 4, 24});
  const double rho = 2, theta = 0.6, chi = 0.7;
  const physics::Maxwellian wall{1, {0, 0.5, -0.2}, 1.4};
  const velocity::Invariants flux =
      wall_flux(basis, 1, chi, wall, velocity::maxwellian_state(basis, {rho, {}, theta}));
  const double one_way = rho * std::sqrt(theta / (2 * std::numbers::pi));
  CHECK_RELATIVE(flux[1], rho * theta / 2 * (2 - chi + chi * std::sqrt(wall.theta / theta)), 1e-12);
  CHECK_RELATIVE(flux[2], chi * one_way * 0.5, 1e-12);
  CHECK_RELATIVE(flux[3], chi * one_way * -0.2, 1e-12);
  CHECK_RELATIVE(flux[4], chi * one_way * (2 * (wall.theta - theta) + 0.29 / 2), 1e-12);
}

TEST_CASE("a wall returns its own Maxwellian, however displaced") {
  for (velocity::BasisShape shape : small_shapes()) {
    // The paper's condition sees the Maxwellian's truncated even part, which falls like 0.3^(M/2).
    if (shape.kind == velocity::BasisKind::burnett) shape.resolution = 60;
    const velocity::Basis basis(shape);
    const physics::Maxwellian state = allowed({2.5, {0, 0.9, -0.6}, 0.7}, shape.symmetry);
    const std::vector<double> gas = velocity::maxwellian_state(basis, state);
    std::vector<double> ghost(basis.stride());
    walls::MaxwellWall rule(basis, -1, 0.8);
    rule.set_wall(state);
    rule.reflect(gas.data(), ghost.data());
    CHECK(largest_difference(gas, ghost) < 1e-14);
  }
}
