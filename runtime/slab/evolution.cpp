#include "slab/evolution.hpp"

#include <cmath>

#include "slab/observables.hpp"
#include "solvers/stall.hpp"

namespace burnett::slab {

void Evolution::open_accounts(const numerics::Field& g) {
  ledger_.clear();
  for (int c = 0; c < flow_.mixture().size(); ++c) ledger_.push_back({flow_.totals(g, c), {}});
}

void Evolution::evaluate(const numerics::Field& g, double time, double weight,
                         solvers::RateSink& sink) {
  flow_.evaluate(g, time, [&](int first, int points, numerics::Field& rate) {
    for (const MassPin& pin : pins_) {
      for (int i = 0; i < points; ++i) pin.add_source(mass(pin), first + i, rate[i]);
    }
    sink.take(first, points, rate);
  });
  for (int c = 0; c < flow_.mixture().size(); ++c) {
    const velocity::Invariants net = flow_.net_gain(g, c);
    for (std::size_t k = 0; k < net.size(); ++k) inflow_[c][k] += weight * net[k];
  }
}

void Evolution::end_step(double dt) {
  for (const MassPin& pin : pins_) {
    const double lack = pin.target - mass(pin);
    for (std::size_t c = 0; c < inflow_.size(); ++c) {
      for (std::size_t k = 0; k < inflow_[c].size(); ++k) inflow_[c][k] += lack * pin.totals[c][k];
    }
  }
  for (std::size_t c = 0; c < inflow_.size(); ++c) {
    for (std::size_t k = 0; k < inflow_[c].size(); ++k) ledger_[c].gained[k] += dt * inflow_[c][k];
    inflow_[c] = {};
  }
}

solvers::Stepping Evolution::stepping() const {
  const Setup& setup = flow_.setup();
  solvers::Stepping stepping = setup.stepping;
  if (setup.homogeneous) return stepping;
  const double lightest = std::ranges::min(setup.components, {}, &physics::Component::mass).speed();
  const double top_speed = std::abs(setup.scaling.drift()) + lightest * flow_.basis().top_speed();
  stepping.longest_step =
      std::min(stepping.longest_step, setup.cfl * flow_.grid().courant_length() / top_speed);
  return stepping;
}

double Evolution::next_corner(double seconds) const {
  double next = HUGE_VAL;
  for (int side = 0; side < 2; ++side) {
    const physics::Wall* wall = flow_.setup().wall(side);
    if (wall == nullptr) continue;
    for (const physics::Signal* signal : wall->signals())
      next = std::min(next, signal->next_corner(seconds));
  }
  return next;
}

void Evolution::damp(double dt, numerics::Field& g, numerics::Field& mean) {
  for (int c = 0; c < flow_.mixture().size(); ++c) before_[c] = flow_.totals(g, c);
  solvers::damp_oscillations(dt, g, mean);
  for (int c = 0; c < flow_.mixture().size(); ++c) {
    const velocity::Invariants after = flow_.totals(g, c);
    for (std::size_t k = 0; k < after.size(); ++k) ledger_[c].gained[k] += after[k] - before_[c][k];
  }
}

Conservation Evolution::balance(const numerics::Field& g) const {
  std::vector<Imbalance> species;
  for (int c = 0; c < flow_.mixture().size(); ++c) {
    const velocity::Invariants now = flow_.totals(g, c), &initial = ledger_[c].initial;
    Imbalance& one = species.emplace_back(
        Imbalance{now, std::max(now[0], initial[0]), std::max(now[4], initial[4])});
    for (std::size_t k = 0; k < now.size(); ++k)
      one.amounts[k] -= initial[k] + ledger_[c].gained[k];
  }
  return relative_imbalance(flow_.mixture(), species);
}

}  // namespace burnett::slab
