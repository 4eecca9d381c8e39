#include <numbers>

#include "support/near.hpp"
#include "support/velocity.hpp"
#include "velocity/acceleration.hpp"
#include "velocity/gradient_source.hpp"
#include "velocity/moments.hpp"

using namespace burnett;

namespace {

physics::Vector3 allowed_force(double along_x, physics::Symmetry symmetry) {
  return allowed({1, {along_x, -0.4, 0.9}, 1}, symmetry).u;
}

std::vector<double> accelerated(const velocity::Basis& basis, const physics::Vector3& a,
                                const std::vector<double>& g) {
  std::vector<double> rate(basis.stride());
  velocity::Acceleration(basis, a).add(1, basis.stride(), g.data(), rate.data());
  return rate;
}

}  // namespace

TEST_CASE("the force's kernel is its plain twin") {
  std::mt19937 random(1);
  for (const velocity::BasisShape& shape : small_shapes()) {
    const velocity::Basis basis(shape);
    const velocity::Acceleration force(basis, allowed_force(0.7, shape.symmetry));
    std::vector<double> g, start;
    for (int point = 0; point < 3; ++point) {
      for (const double value : random_state(basis, random)) g.push_back(value);
      for (const double value : random_state(basis, random)) start.push_back(value);
    }
    std::vector<double> plain = start;
    for (int point = 0; point < 3; ++point) {
      force.add_plainly(&g[point * basis.stride()], &plain[point * basis.stride()]);
    }
    on_every_target([&] {
      std::vector<double> rate = start;
      force.add(3, basis.stride(), g.data(), rate.data());
      CHECK(largest_difference(rate, plain) < 1e-13);
    });
  }
}

TEST_CASE("a force adds no mass, the momentum rho a, and its work") {
  std::mt19937 random(2);
  for (const velocity::BasisShape& shape : small_shapes()) {
    const velocity::Basis basis(shape);
    for (const double along_x : {0.7, -1.3}) {
      const physics::Vector3 a = allowed_force(along_x, shape.symmetry);
      const std::vector<double> g = random_state(basis, random);
      const velocity::Invariants held = velocity::invariants(basis, g.data()),
                                 gain =
                                     velocity::invariants(basis, accelerated(basis, a, g).data());
      CHECK_NEAR(gain[0], 0, 1e-13);
      for (int k = 0; k < 3; ++k) CHECK_NEAR(gain[k + 1], a[k] * held[0], 1e-13);
      CHECK_NEAR(gain[4], a[0] * held[1] + a[1] * held[2] + a[2] * held[3], 1e-13);
    }
  }
}

TEST_CASE("a force moves a Maxwellian as a whole") {
  for (velocity::BasisShape shape : small_shapes()) {
    if (shape.kind == velocity::BasisKind::half_range) shape.resolution = 24;
    const velocity::Basis basis(shape);
    const physics::Vector3 a = allowed_force(-0.7, shape.symmetry);
    const physics::Maxwellian state = allowed({1.3, {0.2, 0.5, -0.3}, 0.8}, shape.symmetry);
    constexpr double dt = 1e-5;
    std::vector<double> slope(basis.stride());
    for (const double sign : {1, -1}) {
      physics::Maxwellian moved = state;
      for (int k = 0; k < 3; ++k) moved.u[k] += sign * dt * a[k];
      velocity::add_maxwellian(basis, moved, sign / (2 * dt), slope.data());
    }
    CHECK(largest_difference(accelerated(basis, a, velocity::maxwellian_state(basis, state)),
                             slope) < 1e-8);
  }
}

TEST_CASE("a force along x balances the streaming of the barometric law") {
  for (const int nodes : {24, 100}) {
    const velocity::Basis basis(
        {velocity::BasisKind::half_range, physics::Symmetry::axial, 4, nodes});
    for (const auto& [theta, tolerance] : {std::pair(1.0, 1e-12), {0.8, 1e-7}, {1.25, 1e-7}}) {
      for (const double a : {0.5, -0.5}) {
        const std::vector<double> g = velocity::maxwellian_state(basis, {1, {}, theta});
        std::vector<double> rate = accelerated(basis, {a, 0, 0}, g);
        for (int j = 0; j < basis.unknowns(); ++j) rate[j] -= basis.speeds()[j] * a / theta * g[j];
        CHECK_NEAR(largest_magnitude(rate), 0, tolerance);
      }
    }
  }
}

TEST_CASE("the source of a long channel is minus the streaming of its Maxwellian along it") {
  for (velocity::BasisShape shape : small_shapes()) {
    if (shape.symmetry == physics::Symmetry::axial) continue;
    shape.resolution = 30;
    const velocity::Basis basis(shape);
    const physics::Maxwellian state = allowed({1.3, {0, 0.5, -0.3}, 0.8}, shape.symmetry);
    const physics::Vector3 direction = shape.symmetry == physics::Symmetry::none
                                           ? physics::Vector3{0, 0.6, -0.8}
                                           : physics::Vector3{0, -1, 0};
    const velocity::Gradients gradients{0.3, -0.7, direction};
    std::vector<double> source(basis.stride()), expected(basis.stride());
    velocity::add_gradient_source(basis, state, gradients, source.data());

    // xi M = theta dM/du, and the rest is the slope along the channel of that.
    constexpr double step = 1e-4;
    for (const double y : {step, -step}) {
      for (const double shift : {step, -step}) {
        physics::Maxwellian near = state;
        near.theta *= std::exp(gradients.temperature * y);
        near.rho *= std::exp((gradients.pressure - gradients.temperature) * y);
        for (int k = 0; k < 3; ++k) near.u[k] += shift * direction[k];
        velocity::add_maxwellian(basis, near, -near.theta / (4 * y * shift), expected.data());
      }
    }
    CHECK(largest_difference(source, expected) < 1e-7);
  }
}
