// Cercignani and Lampis's wall, and the vapour.
#include <numbers>

#include "support/near.hpp"
#include "support/velocity.hpp"
#include "velocity/moments.hpp"
#include "walls/wall_rule.hpp"

using namespace burnett;

namespace {

physics::Surface lampis(double normal, double tangential) {
  return {{{physics::Scattering::Law::cercignani_lampis, normal, tangential}}};
}

velocity::Basis split_basis(physics::Symmetry symmetry, int nodes = 16) {
  return velocity::Basis({velocity::BasisKind::half_range, symmetry, 6, nodes});
}

std::vector<double> ghost_of(const velocity::Basis& basis, int inward,
                             const physics::Surface& surface, const physics::Maxwellian& wall,
                             const std::vector<double>& gas) {
  walls::WallRule rule(basis, inward, surface);
  rule.set_wall(wall);
  std::vector<double> ghost(basis.stride());
  rule.reflect(gas.data(), ghost.data());
  return ghost;
}

// The flux in +x that the nodes of one sign carry.
std::vector<double> carried(const velocity::Basis& basis, int sign, std::vector<double> g) {
  for (int j = 0; j < basis.stride(); ++j) {
    g[j] *= basis.speeds()[j] * sign > 0 ? basis.speeds()[j] : 0;
  }
  return g;
}

constexpr std::array<std::array<double, 2>, 7> accommodations = {
    {{0.8, 0.6}, {1e-4, 0.3}, {0.05, 0}, {0, 0.5}, {1, 0.1}, {0.5, 1.7}, {0.99, 2}}};

}  // namespace

TEST_CASE("a Cercignani-Lampis wall conserves mass and keeps its own Maxwellian") {
  std::mt19937 random(1);
  for (const physics::Symmetry symmetry :
       {physics::Symmetry::axial, physics::Symmetry::mirror, physics::Symmetry::none}) {
    const velocity::Basis basis = split_basis(symmetry);
    for (const auto& [normal, tangential] : accommodations) {
      for (const double theta : {0.15, 1.0, 1.8}) {
        const int inward = theta == 1 ? -1 : 1;
        const physics::Maxwellian wall = allowed({2.5, {0, 0.6, -0.4}, theta}, symmetry);
        const physics::Surface surface = lampis(normal, tangential);
        const std::vector<double> own = velocity::maxwellian_state(basis, wall);
        CHECK(largest_difference(ghost_of(basis, inward, surface, wall, own), own) < 1e-14);

        const std::vector<double> gas = random_state(basis, random),
                                  ghost = ghost_of(basis, inward, surface, wall, gas);
        CHECK_NEAR(velocity::invariants(basis, carried(basis, inward, ghost).data())[0],
                   -velocity::invariants(basis, carried(basis, -inward, gas).data())[0], 2e-15);
      }
    }
  }
}

TEST_CASE("at its limits it is the diffuse and the specular wall") {
  std::mt19937 random(2);
  const velocity::Basis basis = split_basis(physics::Symmetry::none);
  const physics::Maxwellian wall{1, {0, 0.6, -0.4}, 1.5};
  const std::vector<double> gas = random_state(basis, random);
  const auto gap = [&](double share, double limit) {
    return largest_difference(ghost_of(basis, 1, lampis(share, share), wall, gas),
                              ghost_of(basis, 1, physics::Surface::maxwell(limit), wall, gas));
  };
  CHECK_NEAR(gap(1, 1), 0, 1e-13);
  CHECK_NEAR(gap(1 - 1e-9, 1), 0, 1e-8);
  CHECK_NEAR(gap(1e-12, 0), 0, 1e-8);
  CHECK_NEAR(gap(1e-30, 0), 0, 1e-12);
  CHECK(gap(0, 0) == 0);
}

TEST_CASE("its two numbers accommodate the normal energy and the tangential momentum") {
  std::mt19937 random(3);
  for (const int nodes : {16, 40, 100}) {
    const velocity::Basis basis = split_basis(physics::Symmetry::none, nodes);
    const physics::Maxwellian wall{1, {0, 0.6, -0.4}, 1.3};
    const std::vector<double> gas = random_state(basis, random), in = carried(basis, -1, gas);
    // Of a molecule: c_y, c_z, c_x^2 and |c - u_wall|^2 along the wall.
    const auto means = [&](const std::vector<double>& flux) {
      const auto [mass, x, y, z, energy] = velocity::invariants(basis, flux.data());
      const double across =
          std::numbers::sqrt2 * basis.coefficient(flux.data(), basis.chains()[0], 2) / mass + 1;
      return std::array{y / mass, z / mass, across,
                        2 * (energy - 0.6 * y + 0.4 * z) / mass - across + 0.52};
    };
    for (const auto& [normal, tangential] : accommodations) {
      const auto before = means(in),
                 after = means(
                     carried(basis, 1, ghost_of(basis, 1, lampis(normal, tangential), wall, gas)));
      CHECK_NEAR(after[0], std::lerp(before[0], 0.6, tangential), 1e-10);
      CHECK_NEAR(after[1], std::lerp(before[1], -0.4, tangential), 1e-10);
      CHECK_NEAR(after[2], std::lerp(before[2], 2 * wall.theta, normal), 1e-9);
      CHECK_NEAR(after[3], std::lerp(before[3], 2 * wall.theta, tangential * (2 - tangential)),
                 1e-10);
    }
  }
}

TEST_CASE("it turns a Maxwellian into another, with a temperature across and one along it") {
  const velocity::Basis basis = split_basis(physics::Symmetry::mirror, 32);
  const velocity::NodeSet& set = basis.node_sets().front();
  const physics::Maxwellian wall{1, {0, 0.5, 0}, 1.4}, gas{1, {0, -0.3, 0}, 0.7};
  for (const auto& [normal, tangential] : accommodations) {
    const double across = std::lerp(gas.theta, wall.theta, normal);
    std::vector<double> profile(set.size()), t(basis.chains().size());
    velocity::maxwellian_profile(velocity::BasisKind::half_range, set, {1, {}, across},
                                 profile.data());
    velocity::transverse_factors(basis,
                                 {1,
                                  {0, std::lerp(gas.u[1], wall.u[1], tangential), 0},
                                  std::lerp(gas.theta, wall.theta, tangential * (2 - tangential))},
                                 t);
    const std::vector<double> ghost = ghost_of(basis, 1, lampis(normal, tangential), wall,
                                               velocity::maxwellian_state(basis, gas));
    double worst = 0;
    for (std::size_t k = 0; k < t.size(); ++k) {
      for (int j = 0; j < set.pairs(); ++j) {
        const double expected = std::sqrt(gas.theta / across) * t[k] * profile[j];
        worst = std::max(worst, std::abs(ghost[basis.chains()[k].first + j] - expected));
      }
    }
    CHECK_NEAR(worst, 0, 1e-7);
  }
}

TEST_CASE("it is reciprocal") {
  std::mt19937 random(4);
  const velocity::Basis basis = split_basis(physics::Symmetry::mirror);
  const int pairs = basis.node_sets().front().pairs();
  const std::vector<double> a = random_state(basis, random), b = random_state(basis, random);
  for (const auto& [normal, tangential] : accommodations) {
    const physics::Surface surface = lampis(normal, tangential);
    const auto product = [&](const std::vector<double>& one, const std::vector<double>& other) {
      const std::vector<double> flux = carried(basis, 1, ghost_of(basis, 1, surface, {}, one));
      double sum = 0;
      for (int j = 0; j + pairs < basis.unknowns(); ++j) sum += flux[j] * other[j + pairs];
      return sum;
    };
    CHECK_NEAR(product(a, b), product(b, a), 1e-7);
  }
}

TEST_CASE("a wall with a vapour returns only what it does not absorb") {
  std::mt19937 random(5);
  const velocity::Basis basis = split_basis(physics::Symmetry::mirror);
  const std::vector<double> gas = random_state(basis, random);
  for (physics::Surface surface : {physics::Surface::maxwell(0.6), lampis(0.8, 0.6)}) {
    surface.vapour = physics::Vapour{1, {0.3}};
    const std::vector<double> ghost = ghost_of(basis, 1, surface, {1, {0, 0.4, 0}, 1.2}, gas);
    CHECK_NEAR(velocity::invariants(basis, carried(basis, 1, ghost).data())[0],
               -0.7 * velocity::invariants(basis, carried(basis, -1, gas).data())[0], 2e-15);
  }
}
