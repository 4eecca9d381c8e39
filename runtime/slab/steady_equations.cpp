#include "slab/steady_equations.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "numerics/vectors.hpp"

namespace burnett::slab {

SteadyEquations::SteadyEquations(Flow& flow)
    : flow_(flow),
      settings_(flow.setup().preconditioning),
      pin_(make_mass_pin(flow)),
      sweep_(flow.basis(), flow.grid(), flow.streaming()),
      damping_(flow.grid().points()) {}

void SteadyEquations::residual(const numerics::Field& g, numerics::Field& r) {
  totals_ = flow_.totals(g);
  flow_.evaluate(g, 0, [&](int first, int points, numerics::Field& rate) {
    for (int i = 0; pin_ && i < points; ++i) pin_->add_source(totals_[0], first + i, rate[i]);
    std::copy_n(rate.data(), points * rate.stride(), r[first]);
  });
}

void SteadyEquations::linearise(const numerics::Field& g, double inertia) {
  const double rate = settings_.radius_share * flow_.collisions().spectral_radius() +
                      settings_.tail_share * flow_.collisions().tail_rate();
  std::vector<physics::Maxwellian> shapes;
  std::vector<double> frequencies;
  for (int point = 0; point < g.points(); ++point) {
    physics::Maxwellian local =
        velocity::equilibrium(velocity::invariants(flow_.basis(), g[point]));
    local.theta = std::max({local.theta, settings_.warmth, velocity::least_theta});
    frequencies.push_back(
        local.rho * std::pow(local.theta, 1 - flow_.gas().omega(flow_.scaling().temperature)));
    damping_[point] = rate * frequencies.back() + inertia;

    local.theta = std::max(local.theta, settings_.shape_warmth);
    shapes.push_back(local);
  }
  coarse_.emplace(flow_, CoarseSpace(flow_, settings_.coarse_degree, shapes, frequencies), pin_,
                  inertia);
}

void SteadyEquations::precondition(numerics::Field& r) {
  sweep_.solve(damping_, r);
  coarse_->correct(damping_, sweep_.entering(), r);
}

// The distance from a uniform gas: the part of the solution that is of interest. The floor keeps a
// tolerance within reach when the gas is at rest.
double SteadyEquations::scale(const numerics::Field& g) const {
  physics::Maxwellian mean = velocity::equilibrium(totals_);
  mean.rho /= flow_.grid().length();
  const std::vector<double> uniform = velocity::maxwellian_state(flow_.basis(), mean);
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
    const velocity::Moments now = velocity::moments(flow_.basis(), g[point]),
                            next = velocity::moments(flow_.basis(), corrected.data());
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
  double share = 1;
  for (int point = 0; point < g.points(); ++point) {
    const velocity::Invariants now = velocity::invariants(flow_.basis(), g[point]),
                               change = velocity::invariants(flow_.basis(), step[point]);
    const physics::Maxwellian before = velocity::equilibrium(now);
    for (;; share /= 2) {
      if (share < 1e-6) return 0;
      velocity::Invariants next = now;
      for (std::size_t k = 0; k < next.size(); ++k) next[k] += share * change[k];
      const physics::Maxwellian after = velocity::equilibrium(next);
      if (after.rho > kept * before.rho && after.theta + slack > kept * (before.theta + slack)) {
        break;
      }
    }
  }
  return share;
}

}  // namespace burnett::slab
