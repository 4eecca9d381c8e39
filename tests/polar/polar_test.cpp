#include <doctest/doctest.h>

#include <numbers>

#include "polar/grad.hpp"
#include "polar/hermite.hpp"
#include "polar/reflection.hpp"
#include "polar/source.hpp"
#include "polar/tile_kernels.hpp"
#include "support/near.hpp"
#include "support/velocity.hpp"

namespace burnett::polar {
namespace {

using geometry::Point;
using physics::Maxwellian;
using std::numbers::pi;
using Values = std::vector<double>;  // [angle][chain][speed]

// Of sums over thousands of nodes, and of the solve with their Gram matrix.
constexpr double round_off = 1e-11;

Point heading(double angle) {
  return {std::cos(angle), std::sin(angle)};
}

NodeLayout layout_of(bool by_quadrant, std::vector<Beam> beams = {}, double axis = 0) {
  return {0.5, 1.1, std::move(beams), 0.4, 2 * pi / 32, axis, by_quadrant};
}

Basis basis_of(int M0, bool odd_chains, int speeds = 10, int angles = 20) {
  return {Modes(M0, odd_chains), Nodes(layout_of(false), speeds, angles), {0.3, -0.2}};
}

Values values_of(const Basis& basis, Lane<const double> distribution) {
  Values values(basis.angles() * basis.ray_size());
  for (int angle = 0; angle < basis.angles(); ++angle)
    evaluate(basis, distribution, angle, &values[angle * basis.ray_size()]);
  return values;
}

// By the definition, with a factor that depends on v.
template <class Factor>
Tiles moments_of(const Basis& basis, const Values& values, Factor factor) {
  const Nodes& nodes = basis.nodes();
  const int degree = basis.modes().degree();
  Tiles moments(1, basis.modes().size());
  for (int angle = 0; angle < basis.angles(); ++angle) {
    for (int s = 0; s < basis.speeds(); ++s) {
      const Point v = nodes.speeds[s] * nodes.directions[angle], c = v - basis.centre();
      const Factors x = hermite_means(degree, c.x, 0), y = hermite_means(degree, c.y, 0);
      const double weight = nodes.angle_weights[angle] * nodes.speed_weights[s] * factor(v);
      const double* value = &values[angle * basis.ray_size() + s];
      for (const Modes::Chain& chain : basis.modes().chains()) {
        for (int a = chain.first; a < chain.first + chain.size(); ++a)
          moments.at(0)[a] += weight * *value * x[basis.modes()[a].i] * y[basis.modes()[a].j];
        value += basis.stride();
      }
    }
  }
  return moments;
}

Tiles moments_of(const Basis& basis, const Values& values) {
  return moments_of(basis, values, [](Point) { return 1; });
}

void check_gaussian(const Nodes& nodes, Point u, double width, double tolerance) {
  double mass = 0, energy = 0;
  Point momentum{};
  for (std::size_t a = 0; a < nodes.directions.size(); ++a) {
    for (std::size_t s = 0; s < nodes.speeds.size(); ++s) {
      const Point xi = (1 / width) * (nodes.speeds[s] * nodes.directions[a] - u);
      const double share = nodes.angle_weights[a] * nodes.speed_weights[s] *
                           std::exp(-dot(xi, xi) / 2) / (2 * pi * width * width);
      mass += share;
      momentum = momentum + share * xi;
      energy += share * dot(xi, xi) / 2;
    }
  }
  CHECK_NEAR(mass, 1, tolerance);
  CHECK_NEAR(length(momentum), 0, tolerance);
  CHECK_NEAR(energy, 1, tolerance);
}

TEST_CASE("the nodes integrate the bulk and a narrow beam") {
  // The top speed leaves out exp(-6^2 / 2) of the mass, and 19 times that of the energy.
  constexpr double tail = 3e-7;
  for (const bool by_quadrant : {false, true}) {
    const Nodes nodes(layout_of(by_quadrant, {{2.5, 0.6, 0.2}}), 48, 128);
    check_gaussian(nodes, {0.4, -0.3}, 1.1, tail);
    check_gaussian(nodes, 2.5 * heading(0.6), 0.2, tail);
  }
}

TEST_CASE("the nodes are as symmetric as their beams") {
  constexpr double axis = 0.4;
  for (const bool by_quadrant : {false, true}) {
    const NodeLayout layout =
        layout_of(by_quadrant, {{2, axis + 0.5, 0.3}, {2, axis - 0.5, 0.3}}, axis);
    for (const int count : {12, 20, 36}) {
      const Nodes nodes(layout, 8, count);
      for (int a = 0, image = count - 1; a < count; ++a, --image) {
        const Point sum = nodes.directions[a] + nodes.directions[image];
        CHECK_NEAR(cross(heading(axis), sum), 0, round_off);
        CHECK_NEAR(nodes.angle_weights[a], nodes.angle_weights[image], round_off);
      }
    }
  }
}

TEST_CASE("a lifted function has just the moments that it was given") {
  on_every_target([] {
    for (const bool odd_chains : {false, true}) {
      const Basis basis = basis_of(6, odd_chains);
      const int size = basis.modes().size();
      Tiles given(1, size), lifted(1, DistributionRows(basis.modes()).count);
      for (std::size_t i = 0; i < given.size(); ++i) given.data()[i] = std::sin(1.0 * i * i);
      multiply(basis.lift(), given.data(), lifted.data());
      for (const int p : {0, tile - 1}) {
        const Tiles found = moments_of(basis, values_of(basis, lifted.at(p)));
        for (int a = 0; a < size; ++a) CHECK_NEAR(found.at(0)[a], given.at(p)[a], round_off);
      }
    }
  });
}

// A source at one point, of a gas that is a sum of Maxwellians.
struct Collided {
  Collided(const Basis& basis, const table::CollisionTable& table, FrameRule frames,
           std::initializer_list<Maxwellian> parts) {
    const Source source({&basis, 1}, {table},
                        {.settings = {collision::Tail::fitted, {1.0 / 3, 1e-4, 0.03, 2}},
                         .unit_rate = 1.7,
                         .least_theta = 0.1,
                         .most_theta = collision::hottest_theta,
                         .fastest = collision::fastest_velocity,
                         .largest_departure = 10,
                         .frames = frames});
    const DistributionRows rows(basis.modes());
    moments = Tiles(1, basis.modes().size());
    for (int p = 0; p < tile; ++p) {
      for (const Maxwellian& part : parts) add_maxwellian(basis.modes(), part, 1, moments.at(p));
    }
    Tiles distribution(1, rows.count);
    Source::Workspace work(source);
    const std::vector<double> coarseness(tile);
    const Source::Batch batch{moments.view(), distribution.view()};
    source.apply(1, {&batch, 1}, coarseness.data(), work);
    nu = distribution.at(tile - 1)[rows.rate];
    values = values_of(basis, distribution.at(tile - 1));
    change = moments_of(basis, values);
    for (int a = 0; a < basis.modes().size(); ++a) change.at(0)[a] -= nu * moments.at(0)[a];
    const Maxwellian state = state_of(basis.modes(), moments.at(0));
    stress_rate = source.rates().stress(0, {&state, 1});
  }

  Tiles moments, change;
  Values values;
  double nu, stress_rate;
};

// With the expansion's frame everywhere, and with the gas's own.
template <class Test>
void for_every_source(Test test) {
  on_every_target([&] {
    for (const bool odd_chains : {false, true}) {
      for (const FrameRule frames : {FrameRule{1, 1, 1, 1}, FrameRule{0.25, 1.3, 1.5, 1.2}})
        test(basis_of(6, odd_chains), frames, odd_chains ? 0.3 : 0);
    }
  });
}

TEST_CASE("collisions conserve mass, momentum and energy") {
  const table::CollisionTable table = shipped_table();
  for_every_source([&](const Basis& basis, FrameRule frames, double uz) {
    const Collided gas(basis, table, frames, {{1, {0.5, 0.2, uz}, 0.4}, {0.5, {-0.6, 0, 0}, 0.8}});
    const Grad::Vector change = Grad(basis).select(gas.change.at(0));
    CHECK_NEAR(change.head(4).norm(), 0, round_off);
    if (uz != 0) CHECK_NEAR(change[9], 0, round_off);
    CHECK(std::abs(change[4]) > 0.01);
  });
}

TEST_CASE("the source of a Maxwellian is nu times itself, at every node") {
  const table::CollisionTable table = shipped_table();
  for_every_source([&](const Basis& basis, FrameRule frames, double uz) {
    // Up to degree four, its moments on the nodes are the exact ones.
    const Basis low(Modes(4, uz != 0), basis.nodes(), basis.centre());
    const Maxwellian state{1.4, {0.3, -0.4, uz}, 0.7};
    const Collided gas(low, table, frames, {state});
    Values expected = Equilibrium(low).values(state);
    for (double& value : expected) value *= gas.nu;
    CHECK(gas.nu > 0);
    CHECK_NEAR(largest_difference(gas.values, expected), 0, round_off);
  });
}

TEST_CASE("Maxwell molecules lose stress at p / mu, and heat flux at two thirds of that") {
  const table::CollisionTable table = shipped_table(table::GasModel::inverse_power_law(5));
  for_every_source([&](const Basis& basis, FrameRule frames, double uz) {
    const Collided gas(basis, table, frames, {{1, {0.5, 0.2, uz}, 0.4}, {0.5, {-0.6, 0, 0}, 0.8}});
    const Grad grad(basis);
    const Grad::Matrix to_local = grad.to_local(state_of(basis.modes(), gas.moments.at(0)));
    const Grad::Vector e = to_local * grad.select(gas.moments.at(0)),
                       change = to_local * grad.select(gas.change.at(0));
    CHECK_RELATIVE(gas.stress_rate, 1.7 * 1.5, round_off);
    for (int a = 4; a < grad.size(); ++a) {
      const double share = a == 9 ? 0 : a == 7 || a == 8 || a == 12 ? 2.0 / 3 : 1;
      CHECK_NEAR(change[a], -share * gas.stress_rate * e[a], round_off);
    }
  });
}

TEST_CASE("a mirror at any slant conserves mass and the momentum along it") {
  for (const NodeLayout& layout : {layout_of(false), layout_of(true, {{2, 0.3, 0.3}})}) {
    const Nodes nodes(layout, 4, 24);
    for (const double slant : {0.0, 0.1, pi / 4, pi / 2, 2.0, 4.5}) {
      const Point normal = heading(slant);
      const auto fluxes = [&](int a) {
        const Point v = nodes.directions[a];
        return nodes.angle_weights[a] * dot(v, normal) * Point{1, cross(normal, v)};
      };
      // For each angle that leaves: what it takes out, less what comes back of it.
      std::vector<Point> lost(nodes.directions.size());
      const auto shares = reflection(nodes, normal);
      for (int a = 0; a < std::ssize(lost); ++a) {
        if (shares[a].empty()) lost[a] = lost[a] + fluxes(a);
        for (const Share& from : shares[a])
          lost[from.angle] = lost[from.angle] + from.weight * fluxes(a);
      }
      for (const Point loss : lost) CHECK_NEAR(length(loss), 0, round_off);
    }
  }
}

TEST_CASE("a mirror along an axis of the nodes takes each angle to its image") {
  const Nodes nodes(layout_of(true, {}, 0.4), 4, 24);
  const Point normal = heading(0.4 + pi / 2);
  const auto shares = reflection(nodes, normal);
  for (int a = 0; a < std::ssize(shares); ++a) {
    const Point v = nodes.directions[a];
    REQUIRE(shares[a].size() == (dot(v, normal) < 0 ? 1 : 0));
    for (const Share& from : shares[a]) {
      CHECK_NEAR(length(nodes.directions[from.angle] - v + 2 * dot(v, normal) * normal), 0,
                 round_off);
      CHECK_NEAR(from.weight, 1, round_off);
    }
  }
}

TEST_CASE("Grad's matrices agree with quadrature") {
  // The top speed is over seven of this gas's thermal speeds away: exp(-7^2 / 2) 7^7.
  constexpr double tail = 2e-5;
  const Point along = 1.5 * heading(0.7);
  for (const bool odd_chains : {false, true}) {
    // No node's cell straddles the line where the outflow ends.
    const Basis basis(Modes(3, odd_chains), Nodes(layout_of(true, {}, 0.7), 32, 64), {0.3, -0.2});
    const Grad grad(basis);
    const Maxwellian state{1, {0.2, 0.4, odd_chains ? -0.3 : 0}, 0.7};
    for (int a = 0; a < grad.size(); ++a) {
      const Grad::Vector e = Grad::Vector::Unit(grad.size(), a);
      Values values(basis.angles() * basis.ray_size());
      Grad::Vector by_rays = Grad::Vector::Zero(grad.size());
      for (int angle = 0; angle < basis.angles(); ++angle) {
        grad.add_values(state, e, angle, &values[angle * basis.ray_size()]);
        by_rays += grad.flux_of(&values[angle * basis.ray_size()], angle, along);
      }
      const auto integral = [&](auto factor) {
        return grad.select(moments_of(basis, values, factor).at(0));
      };
      const Grad::Vector U = integral([](Point) { return 1; }),
                         flux = integral([&](Point v) { return dot(v, along); }),
                         out = integral([&](Point v) { return std::max(dot(v, along), 0.0); });
      const double rate = a < 4 || a == 9 ? 0 : a == 7 || a == 8 || a == 12 ? 2.0 / 3 : 1;
      CHECK_NEAR((grad.to_local(state) * U - e).norm(), 0, tail);
      CHECK_NEAR((grad.flux(state, along) * U - flux).norm(), 0, tail);
      CHECK_NEAR((grad.outflow(state, along) * U - out).norm(), 0, tail);
      CHECK_NEAR((grad.from_local(state) * grad.like_relaxation() * e - rate * U).norm(), 0, tail);
      CHECK_NEAR((by_rays - flux).norm(), 0, round_off);
    }
  }
}

}  // namespace
}  // namespace burnett::polar
