#include "plane/norm.hpp"

#include <numbers>

#include "numerics/vectors.hpp"
#include "plane/combine.hpp"
#include "plane/world.hpp"

namespace burnett::plane {

void Norm::follow(const Background& background) {
  std::fill_n(weights_.data(), weights_.size(), 1);
  for (int a = 0; a < equations_.count(); ++a) follow(a, background);
}

void Norm::follow(int species, const Background& background) {
  const SpeciesSweep& sweep = equations_.species()[species];
  const polar::Basis& basis = sweep.basis();
  const polar::Modes& modes = basis.modes();
  const Tuning& tuning = equations_.setup().tuning;
  std::vector<double> by_mode(modes.size());
  for (int a = 0; a < modes.size(); ++a)
    by_mode[a] = std::pow(tuning.mode_weight, modes[a].degree());
  const auto scale = [&](const physics::Maxwellian& gas) {
    return 1 / (gas.rho + tuning.thin_share);
  };
  const auto beside = [&](int p) {
    const EdgePoint& point = equations_.grid().edge_points()[p];
    return background.on_side(species, point.cell, point.side, point.index);
  };

  for (int p = equations_.first_point(); p < equations_.end_point(); ++p) {
    const double own = scale(background.at(species, p));
    for (int a = 0; a < modes.size(); ++a) sweep.moments(weights_, p)[a] = own * by_mode[a];
  }
  sweep.for_each_flux([&](int p, std::size_t place) {
    weights_.data()[place] = scale(beside(p)) * std::sqrt(2 * std::numbers::pi / beside(p).theta);
  });
  sweep.for_each_trace([&](const Edges::Trace& trace, std::size_t place) {
    const double own = scale(beside(trace.point)) * basis.nodes().angle_weights[trace.angle] *
                       std::sqrt(basis.angles() * basis.speeds());
    for (int k = 0; k < basis.chains(); ++k) {
      for (int s = 0; s < basis.speeds(); ++s) {
        weights_.data()[place + k * basis.stride() + s] =
            own * basis.nodes().speed_weights[s] * by_mode[modes.chains()[k].first];
      }
    }
  });
}

void Norm::weigh(State& state) const {
  combine(equations_.threads(), state, weights_, state, std::multiplies());
}

void Norm::unweigh(State& state) const {
  combine(equations_.threads(), state, weights_, state, std::divides());
}

double Norm::mean(double squares) const {
  return std::sqrt(sum_over_ranks(squares) / equations_.grid().size() / equations_.count());
}

double Norm::of(const State& change) const {
  double squares = 0;
  for (std::size_t i = 0; i < change.size(); ++i)
    squares += std::pow(change.data()[i] * weights_.data()[i], 2);
  return mean(squares);
}

double Norm::of_weighted(const State& change) const {
  return mean(numerics::dot(change.size(), change.data(), change.data()));
}

double Norm::disturbance(const State& state) const {
  const polar::Modes& modes = equations_.modes();
  double squares = 0;
  for (int species = 0; species < equations_.count(); ++species) {
    const SpeciesSweep& sweep = equations_.species()[species];
    polar::Tiles initial(1, modes.size());
    polar::add_maxwellian(modes, equations_.setup().species[species].initial, 1, initial.at(0));
    for (int a = 0; a < modes.size(); ++a) {
      if (modes[a].degree() > 3) continue;
      const double at_first = initial.at(0)[a];
      for (int t = 0; t < equations_.tiles(); ++t) {
        const double *moments = sweep.tile_of(state, t) + a * polar::tile,
                     *weights = sweep.tile_of(weights_, t) + a * polar::tile;
        equations_.for_each_point(t, [&](int lane, int /*point*/) {
          squares += std::pow((moments[lane] - at_first) * weights[lane], 2);
        });
      }
    }
  }
  return mean(squares);
}

}  // namespace burnett::plane
