#include <doctest/doctest.h>

#include <numbers>

#include "polar/lampis.hpp"
#include "polar/source.hpp"
#include "support/near.hpp"
#include "support/velocity.hpp"

namespace burnett::polar {
namespace {

using physics::Maxwellian;

Basis basis_about(geometry::Point centre, int speeds = 10, int angles = 24) {
  const NodeLayout layout{0.5, 1.1, {}, 0.4, std::numbers::pi / 16, 0, false};
  return {Modes(4, true), Nodes(layout, speeds, angles), centre};
}

// Hard spheres whose masses are as 10 to 1.
struct TwoSpecies {
  TwoSpecies() : gas(shipped_table(table::GasModel::hard_sphere())) {
    base::Diagnostics warnings;
    const table::CollisionTable like = gas.pairs[0].table,
                                unlike =
                                    table::find_table(like.model().between(10, 1), 4, 4, warnings);
    gas.components = {{0, 0.7, 0.25}, {1, 0.3, 2.5}};
    gas.pairs = {{{0, 0}, like, {1.3, 1.3}, 0.5},
                 {{1, 0}, unlike, {0.7 * 0.9, 0.3 * 0.9}, 0.5},
                 {{1, 1}, like, {0.2, 0.2}, 0.5}};
    for (const physics::Component& one : gas.components)
      bases.push_back(basis_about((1 / one.speed()) * geometry::Point{0.2, -0.1}));
    for (const Basis& basis : bases) grads.emplace_back(basis);
  }

  // The rates of Grad's moments, per metre.
  std::array<Grad::Vector, 2> collide(const std::array<Tiles, 2>& moments) const {
    const Source source(bases, {gas}, setup);
    const DistributionRows rows(bases[0].modes());
    std::array out = {Tiles(1, rows.count), Tiles(1, rows.count)};
    const std::array<Source::Batch, 2> batches = {
        {{moments[0].view(), out[0].view()}, {moments[1].view(), out[1].view()}}};
    Source::Workspace work(source);
    source.apply(1, batches, std::vector<double>(tile).data(), work);

    std::array<Grad::Vector, 2> rates;
    for (int a = 0; a < 2; ++a) {
      rates[a] = -out[a].at(0)[rows.rate] * grads[a].select(moments[a].at(0));
      std::vector<double> values(bases[a].ray_size());
      for (int angle = 0; angle < bases[a].angles(); ++angle) {
        evaluate(bases[a], out[a].at(0), angle, values.data());
        for (std::size_t j = 0; j < values.size(); ++j)
          values[j] *= bases[a].slowness_row()[j % bases[a].stride()];
        rates[a] += grads[a].flux_of(values.data(), angle, bases[a].nodes().directions[angle]);
      }
    }
    return rates;
  }

  std::array<Tiles, 2> moments_of(const std::array<Maxwellian, 2>& states) const {
    std::array moments = {Tiles(1, bases[0].modes().size()), Tiles(1, bases[0].modes().size())};
    for (int a = 0; a < 2; ++a) add_maxwellian(bases[a].modes(), states[a], 1, moments[a].at(0));
    return moments;
  }

  collision::CollidingGas gas;
  CollisionSetup setup{{collision::Tail::fitted, {1.0 / 3, 1e-4, 0.03, 2}}, 1.7, 0.1, 4, 6, 10};
  std::vector<Basis> bases;
  std::vector<Grad> grads;
};

TEST_CASE("unlike collisions conserve each mass, and the total momentum and energy") {
  on_every_target([] {
    TwoSpecies two;
    for (const FrameRule frames : {FrameRule{1, 1, 1, 1}, FrameRule{0.25, 1.3, 0.1, 1.2}}) {
      two.setup.frames = frames;
      const auto rates =
          two.collide(two.moments_of({{{1.2, {0.3, 0, 0.1}, 0.6}, {0.8, {-0.4, 0.5, 0}, 0.9}}}));
      const physics::Component &light = two.gas.components[0], &heavy = two.gas.components[1];
      CHECK_NEAR(std::hypot(rates[0][0], rates[1][0]), 0, 1e-11);
      for (const int momentum : {1, 2, 9}) {
        CHECK(std::abs(rates[0][momentum]) > 1e-3);
        CHECK_NEAR(light.number * rates[0][momentum] + heavy.number * rates[1][momentum], 0, 1e-11);
      }
      CHECK(rates[0][3] > 1e-3);
      CHECK_NEAR(
          light.number * light.speed() * rates[0][3] + heavy.number * heavy.speed() * rates[1][3],
          0, 1e-11);
    }
  });
}

TEST_CASE("a displaced common Maxwellian stays put") {
  const TwoSpecies two;
  const Maxwellian common{1, {0.3, -0.2, 0.1}, 0.8};
  for (const Grad::Vector& rates :
       two.collide(two.moments_of({member_of(common, two.gas.components[0], 1.2),
                                   member_of(common, two.gas.components[1], 0.5)})))
    CHECK_NEAR(rates.norm(), 0, 1e-11);
}

TEST_CASE("the second level's collisions are the derivative of the source's") {
  const TwoSpecies two;
  const std::array<Maxwellian, 2> rest = {{{1.2, {}, 1}, {0.5, {}, 1}}};
  const int size = two.grads[0].size();
  const Eigen::MatrixXd relaxation = Rates(two.gas, 4, two.setup).relaxation(two.grads, rest, rest);
  constexpr double step = 1e-7;
  for (int column = 0; column < 2 * size; ++column) {
    std::array<Tiles, 2> moments = two.moments_of(rest);
    Grad::Vectors change;
    change.fill(step * Grad::Vector::Unit(size, column % size));
    two.grads[column / size].add_moments({}, change, change, moments[column / size].data());
    const auto rates = two.collide(moments);
    for (int a = 0; a < 2; ++a)
      CHECK_NEAR((rates[a] / step + relaxation.col(column).segment(a * size, size)).norm(), 0,
                 1e-5);
  }
}

// Of one half of the angles: the fluxes of mass, of the momentum along the wall and along z, and of
// the squares of the three components of the velocity, the first across the wall.
Eigen::Matrix<double, 6, 1> wall_fluxes(const Basis& basis, geometry::Point normal, double sign,
                                        const std::vector<double>& values) {
  Eigen::Matrix<double, 6, 1> sum = Eigen::Matrix<double, 6, 1>::Zero();
  for (int angle = 0; angle < basis.angles(); ++angle) {
    for (int s = 0; s < basis.speeds(); ++s) {
      const geometry::Point v = basis.nodes().speeds[s] * basis.nodes().directions[angle];
      const double n = sign * dot(v, normal), t = cross(normal, v);
      const auto chain = [&](int k) {
        return values[angle * basis.ray_size() + k * basis.stride() + s];
      };
      if (n <= 0) continue;
      sum +=
          n * basis.nodes().angle_weights[angle] * basis.nodes().speed_weights[s] *
          Eigen::Matrix<double, 6, 1>(chain(0), t * chain(0), chain(1), n * n * chain(0),
                                      t * t * chain(0), chain(0) + std::numbers::sqrt2 * chain(2));
    }
  }
  return sum;
}

TEST_CASE("a Lampis wall's memory has no mass, and just its shares of momentum and energy") {
  const Basis basis = basis_about({}, 8, 16);
  const geometry::Point normal{0.6, 0.8};
  const Maxwellian wall{1, {}, 0.5};
  const std::vector<double> own = Equilibrium(basis).values(wall),
                            gas = Equilibrium(basis).values({1.3, {0.8, 0.1, 0.4}, 1.2});
  std::vector<double> leaving, memory(own.size());
  for (int angle = 0; angle < basis.angles(); ++angle) {
    const double* ray = &gas[angle * basis.ray_size()];
    if (dot(basis.nodes().directions[angle], normal) > 0)
      leaving.insert(leaving.end(), ray, ray + basis.ray_size());
  }
  auto arrived = wall_fluxes(basis, normal, 1, gas);
  const auto equilibrium = wall_fluxes(basis, normal, 1, own);
  arrived -= arrived[0] / equilibrium[0] * equilibrium;
  for (const auto& [across, along] : {std::pair(0.5, 0.8), {0.0, 1.0}, {1.0, 0.0}, {0.01, 2.0}}) {
    Lampis(basis, normal, wall, {physics::Scattering::Law::cercignani_lampis, across, along})
        .remember(leaving.data(), own.data(), memory.data());
    const double r = 1 - along;
    const Eigen::Matrix<double, 6, 1> kept(0, r, r, 1 - across, r * r, r * r);
    CHECK_NEAR((wall_fluxes(basis, normal, -1, memory) - kept.cwiseProduct(arrived)).norm(), 0,
               1e-13);
  }
}

}  // namespace
}  // namespace burnett::polar
