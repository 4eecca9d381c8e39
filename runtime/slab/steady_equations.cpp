#include "slab/steady_equations.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "numerics/vectors.hpp"

namespace burnett::slab {

SteadyEquations::SteadyEquations(Flow& flow)
    : flow_(flow),
      settings_(flow.setup().preconditioning),
      pins_(make_mass_pins(flow)),
      totals_(flow.mixture().size()) {}

void SteadyEquations::residual(const numerics::Field& g, numerics::Field& r) {
  for (int c = 0; c < flow_.mixture().size(); ++c) {
    const std::vector<velocity::Invariants> local = flow_.mixture().invariants(g, c);
    totals_[c] = {};
    for (int point = 0; point < g.points(); ++point) {
      for (std::size_t k = 0; k < local[point].size(); ++k)
        totals_[c][k] += flow_.grid().weight(point) * local[point][k];
    }
  }
  flow_.evaluate(g, 0, [&](int first, int points, numerics::Field& rate) {
    for (const MassPin& pin : pins_) {
      const double mass = pin.mass([&](int c) { return totals_[c][0]; });
      for (int i = 0; i < points; ++i) pin.add_source(mass, first + i, rate[i]);
    }
    std::copy_n(rate.data(), points * rate.stride(), r[first]);
  });
}

void SteadyEquations::linearise(const numerics::Field& g, double inertia) {
  const velocity::MixtureBasis& mixture = flow_.mixture();
  damping_.assign(static_cast<std::size_t>(mixture.size()) * g.points(), inertia);
  std::vector<Background> gases;
  gases.reserve(g.points());
  const std::vector<velocity::Totals> totals = mixture.totals(g);
  for (int point = 0; point < g.points(); ++point) {
    Background gas{totals[point].bulk(), {}, 0};
    gas.theta = std::max({gas.bulk.theta, settings_.warmth, velocity::least_theta});
    gas.bulk.theta = std::max(gas.theta, settings_.shape_warmth);
    for (int c = 0; c < mixture.size(); ++c)
      gas.densities.push_back(
          std::max(mixture.invariants(g[point], c)[0], collision::least_density));
    for (const collision::PairPlan& pair : flow_.collisions().pairs()) {
      for (int side = 0; side < pair.sides(); ++side) {
        const double share = settings_.radius_share * pair.spectral_radii[side] +
                             settings_.tail_share * pair.tail_rates[side];
        damping_[pair.components[side] * g.points() + point] += share * gas.rate(pair, side);
      }
    }
    gases.push_back(std::move(gas));
  }
  if (flow_.force()) linearise_force();
  if (forced_sweeps_.empty()) sweep_.emplace(mixture, flow_.grid(), flow_.streaming(), damping_);
  coarse_.emplace(flow_, CoarseSpace(flow_, settings_.coarse_degree, gases), pins_, inertia);
}

// A force across x matters to the sweep if it adds much of a thermal speed between collisions.
void SteadyEquations::linearise_force() {
  constexpr double least_gain = 0.15;
  const physics::Vector3& a = flow_.setup().force.acceleration;
  const int points = flow_.grid().points();
  forced_sweeps_.clear();
  swept_force_.reset();
  for (int c = 0; c < flow_.mixture().size(); ++c) {
    const std::span damping = std::span(damping_).subspan(c * points, points);
    if (a[0] != 0) forced_sweeps_.emplace_back(flow_, c, damping);
    const physics::Vector3& own = flow_.force().value().on(c).value();
    if (std::hypot(own[1], own[2]) > least_gain * std::ranges::min(damping))
      swept_force_.emplace(flow_.mixture(), flow_.scaling(), physics::Vector3{0, a[1], a[2]});
  }
}

const double* SteadyEquations::sweep(numerics::Field& r) {
  if (sweep_) {
    sweep_->solve(r);
    return sweep_->entering();
  }
  entering_.resize(r.stride());
  for (const ForcedSweep& one : forced_sweeps_) one.solve(r, entering_.data());
  return entering_.data();
}

// A force across x only raises the degree of a chain, so each further sweep makes one more exact.
void SteadyEquations::precondition(numerics::Field& r) {
  const numerics::Field source = swept_force_ ? r : numerics::Field();
  const double* entering = sweep(r);
  for (int degree = 0; swept_force_ && degree < flow_.basis().shape().M0; ++degree) {
    numerics::Field next = source;
    swept_force_->add(r.points(), r.data(), next.data());
    entering = sweep(next);
    r = std::move(next);
  }
  coarse_->correct(damping_, entering, swept_force_.has_value(), r);
}

// The distance from a uniform gas: the part of the solution that is of interest. The floor keeps a
// tolerance within reach when the gas is at rest.
double SteadyEquations::scale(const numerics::Field& g) const {
  const velocity::MixtureBasis& mixture = flow_.mixture();
  velocity::Totals whole;
  for (int c = 0; c < mixture.size(); ++c) whole.add(mixture.components()[c], totals_[c]);
  std::vector<double> uniform(g.stride());
  for (int c = 0; c < mixture.size(); ++c) {
    const physics::Maxwellian mean =
        whole.bulk().of(mixture.components()[c], totals_[c][0] / flow_.grid().length());
    velocity::add_maxwellian(flow_.basis(), mean, 1, mixture.part(uniform.data(), c));
  }
  double squares = numerics::dot(g.size(), g.data(), g.data()) +
                   g.points() * numerics::dot(uniform.size(), uniform.data(), uniform.data());
  for (int point = 0; point < g.points(); ++point) {
    squares -= 2 * numerics::dot(uniform.size(), uniform.data(), g[point]);
  }
  return std::sqrt(std::max(squares, 1e-6 * g.points()));
}

// The stress and the heat flux of a dense gas are a Knudsen number smaller than its other changes.
bool SteadyEquations::has_settled(const numerics::Field& g, const numerics::Field& error,
                                  double share) const {
  constexpr double round_off = 1e-13;  // of the density
  std::vector<double> corrected(g.stride());
  double largest = 0, change = 0;
  for (int point = 0; point < g.points(); ++point) {
    std::transform(g[point], g[point] + g.stride(), error[point], corrected.begin(), std::plus());
    const velocity::Moments now = flow_.mixture().moments(g[point]),
                            next = flow_.mixture().moments(corrected.data());
    for (int k = 0; k < 3; ++k) {
      largest = std::max({largest, std::abs(now.stress[k]), std::abs(now.heat_flux[k]),
                          now.state.rho * round_off / share});
      change = std::max({change, std::abs(next.stress[k] - now.stress[k]),
                         std::abs(next.heat_flux[k] - now.heat_flux[k])});
    }
  }
  return change <= share * largest;
}

// A step must leave a good part of the density and temperature everywhere.
double SteadyEquations::safe_share(const numerics::Field& g, const numerics::Field& step) const {
  const double slack = settings_.warmth, kept = settings_.least_kept;
  const std::vector<velocity::Totals> now = flow_.mixture().totals(g),
                                      change = flow_.mixture().totals(step);
  double share = 1;
  for (int point = 0; point < g.points(); ++point) {
    const velocity::Bulk before = now[point].bulk();
    for (;; share /= 2) {
      if (share < 1e-6) return 0;
      velocity::Totals next = now[point];
      next.add(share, change[point]);
      const velocity::Bulk after = next.bulk();
      if (after.rho > kept * before.rho && after.number > kept * before.number &&
          after.theta + slack > kept * (before.theta + slack)) {
        break;
      }
    }
  }
  return share;
}

}  // namespace burnett::slab
