// The operator of a mixture, against its plain twin and against what any such operator must do.
#include "collision/operator.hpp"
#include "collision/plain.hpp"
#include "support/mixtures.hpp"
#include "support/near.hpp"
#include "support/velocity.hpp"
#include "velocity/mixture_basis.hpp"

using namespace burnett;

namespace {

constexpr collision::Settings mixture_settings{collision::Tail::fitted, {1.0 / 3, 1e-4, 0.15, 2}};

collision::CollidingGas spheres(const std::vector<double>& masses, std::vector<double> fractions) {
  const physics::Mixture mixture = hard_spheres(masses);
  const physics::GasTables tables = tables_of(mixture);
  const physics::GasState state{1, 300, {}, std::move(fractions)};
  const physics::GasProperties gas = physics::GasProperties(mixture, tables).like(state);
  return {gas, tables, physics::components_of(gas, state, {}), state.temperature, 16};
}

std::vector<double> random_mixture(const velocity::MixtureBasis& mixture, std::mt19937& random) {
  std::vector<double> g(mixture.stride());
  for (int c = 0; c < mixture.size(); ++c)
    std::ranges::copy(random_state(mixture.basis(), random), mixture.part(g.data(), c));
  return g;
}

std::vector<double> rate_of(const velocity::MixtureBasis& mixture,
                            const collision::CollidingGas& gas, const std::vector<double>& g) {
  const collision::CollisionOperator collision(mixture.basis(), gas, mixture_settings);
  simd::AlignedVector workspace = collision.make_workspace();
  std::vector<double> rate(g.size());
  collision.apply(static_cast<int>(g.size()) / mixture.stride(), g.data(), rate.data(), workspace);
  return rate;
}

}  // namespace

TEST_CASE("every target gives a mixture the plain operator's rate, wherever a point lies") {
  const collision::CollidingGas gas = spheres({2, 1, 4}, {0.5, 0.3, 0.2});
  std::mt19937 random(6);
  std::vector<velocity::BasisShape> shapes = small_shapes(4);
  shapes.push_back({velocity::BasisKind::burnett, physics::Symmetry::axial, 2, 2});
  shapes.push_back({velocity::BasisKind::half_range, physics::Symmetry::nearly_axial, 6, 7});
  shapes.push_back({velocity::BasisKind::half_range, physics::Symmetry::axial, 11, 13});
  for (const velocity::BasisShape& shape : shapes) {
    const velocity::MixtureBasis mixture(shape, gas.components);
    std::vector<double> g = random_mixture(mixture, random);
    for (int j = 0; j < mixture.basis().stride(); ++j) g[j] /= 100;  // one species is scarce
    const std::vector<double> expected =
        collision::plain_collision(mixture.basis(), gas, mixture_settings, g.data());
    std::vector<double> many;
    for (int point = 0; point < 19; ++point) {
      const std::vector<double> one = point < 18 ? random_mixture(mixture, random) : g;
      many.insert(many.end(), one.begin(), one.end());
    }
    on_every_target([&] {
      const std::vector<double> alone = rate_of(mixture, gas, g),
                                last = rate_of(mixture, gas, many);
      CHECK(largest_difference(alone, expected) < 2e-13 * largest_magnitude(expected));
      CHECK(largest_difference(std::span(last).last(g.size()), alone) == 0);
    });
  }
}

TEST_CASE("a mixture keeps each mass and the total momentum and energy, which its species trade") {
  const collision::CollidingGas gas = spheres({1, 10}, {0.7, 0.3});
  std::mt19937 random(7);
  for (const velocity::BasisShape& shape : small_shapes(8)) {
    const velocity::MixtureBasis mixture(shape, gas.components);
    const std::vector<double> rate = rate_of(mixture, gas, random_mixture(mixture, random));
    for (const double total : mixture.totals(rate.data()).invariants) CHECK_NEAR(total, 0, 2e-14);
    for (int c = 0; c < mixture.size(); ++c) {
      CHECK_NEAR(mixture.invariants(rate.data(), c)[0], 0, 2e-14);
      CHECK(largest_magnitude(mixture.invariants(rate.data(), c)) > 0.01);
    }
  }
}

TEST_CASE("a common Maxwellian off the centre stays put, even where a species is missing") {
  const collision::CollidingGas gas = spheres({1, 10}, {0.7, 0.3});
  for (const velocity::BasisShape& shape : small_shapes(8)) {
    const velocity::MixtureBasis mixture(shape, gas.components);
    const physics::Maxwellian state = allowed({1, {0.5, -0.3, 0.4}, 0.7}, shape.symmetry);
    for (const double heavy : {2.0, 0.0}) {
      std::vector<double> g(mixture.stride());
      for (int c = 0; c < 2; ++c) {
        const physics::Maxwellian part =
            velocity::Bulk{1, 1, state.u, state.theta}.of(gas.components[c], c == 0 ? 0.6 : heavy);
        velocity::add_maxwellian(mixture.basis(), part, 1, mixture.part(g.data(), c));
      }
      CHECK(largest_magnitude(rate_of(mixture, gas, g)) < 1e-13);
    }
  }
}

TEST_CASE("the last species of a mixture collides at its own rate, in the mixture's units") {
  collision::CollidingGas gas = spheres({1, 4}, {0.5, 0.5});
  gas.components.resize(1);
  gas.pairs.erase(gas.pairs.begin() + 1, gas.pairs.end());
  REQUIRE(std::abs(gas.pairs.front().weights[0] - 1) > 0.1);
  const velocity::MixtureBasis mixture(small_shapes().front(), gas.components);
  std::mt19937 random(9);
  const std::vector<double> g = random_mixture(mixture, random);
  CHECK(largest_difference(
            rate_of(mixture, gas, g),
            collision::plain_collision(mixture.basis(), gas, mixture_settings, g.data())) < 1e-13);
}

TEST_CASE("two identical species collide as one gas") {
  const collision::CollidingGas twins = spheres({1, 1}, {0.8, 0.2}), one = spheres({1}, {1});
  std::mt19937 random(8);
  for (const velocity::BasisShape& shape : small_shapes(8)) {
    const velocity::MixtureBasis single(shape), both(shape, twins.components);
    const std::vector<double> g = random_mixture(single, random);
    std::vector<double> twice = g;
    twice.insert(twice.end(), g.begin(), g.end());
    const std::vector<double> expected = rate_of(single, one, g),
                              rate = rate_of(both, twins, twice);
    CHECK(largest_difference(std::span(rate).first(g.size()), expected) < 1e-13);
    CHECK(largest_difference(std::span(rate).last(g.size()), expected) < 1e-13);
  }
}
