#include "slab/evolution.hpp"

#include <cmath>

#include "slab/observables.hpp"
#include "solvers/stall.hpp"

namespace burnett::slab {

void Evolution::evaluate(const numerics::Field& g, double time, double weight,
                         solvers::RateSink& sink) {
  flow_.evaluate(g, time, [&](int first, int points, numerics::Field& rate) {
    for (int i = 0; pin_ && i < points; ++i) pin_->add_source(mass(), first + i, rate[i]);
    sink.take(first, points, rate);
  });
  const velocity::Invariants net = flow_.net_inflow();
  for (std::size_t k = 0; k < net.size(); ++k) inflow_[k] += weight * net[k];
}

void Evolution::end_step(double dt) {
  const double lack = pin_ ? pin_->target - mass() : 0;
  for (std::size_t k = 0; k < inflow_.size(); ++k) {
    ledger_[0].gained[k] += dt * (inflow_[k] + (pin_ ? lack * pin_->totals[k] : 0));
  }
  inflow_ = {};
}

solvers::Stepping Evolution::stepping() const {
  const Setup& setup = flow_.setup();
  solvers::Stepping stepping = setup.stepping;
  if (setup.homogeneous) return stepping;
  const double top_speed = std::abs(setup.scaling.drift()) + flow_.basis().top_speed();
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
  const velocity::Invariants before = flow_.totals(g);
  solvers::damp_oscillations(dt, g, mean);
  const velocity::Invariants after = flow_.totals(g);
  for (std::size_t k = 0; k < after.size(); ++k) ledger_[0].gained[k] += after[k] - before[k];
}

Conservation Evolution::balance(const numerics::Field& g) const {
  velocity::Invariants imbalance = flow_.totals(g), size = imbalance;
  for (std::size_t k = 0; k < size.size(); ++k) {
    imbalance[k] -= ledger_[0].initial[k] + ledger_[0].gained[k];
    size[k] = std::max(size[k], ledger_[0].initial[k]);
  }
  return relative_imbalance(imbalance, size[0], size[4]);
}

}  // namespace burnett::slab
