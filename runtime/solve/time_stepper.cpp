#include "solve/time_stepper.hpp"

#include <cmath>
#include <limits>

#include "space/row_kernels.hpp"

namespace burnett {
namespace {

// The method is stable on the real axis up to 2.5. Streaming at the default CFL number takes up to
// 45% of that, and the collision Jacobian reaches 1.9 times the rate that Flow::stiffness()
// reports.
constexpr double default_collision_number = 0.7;

// Of a wall that oscillates.
constexpr double steps_a_period = 40;

}  // namespace

double default_cfl(const Problem& problem) {
  if (!problem.domain) return 0.1;
  return problem.domain->scheme == Scheme::dg ? 0.2 : 0.5;
}

TimeStepper::TimeStepper(Flow& flow)
    : flow_(&flow),

      stages_{flow.make_field(), flow.make_field()},
      changes_(flow.grid().points()) {
  const double usual = default_cfl(flow.problem()), cfl = flow.problem().solve.cfl.value_or(usual);
  const double top_speed = std::abs(flow.scaling().drift()) + flow.basis().top_speed();
  longest_step_ = flow.homogeneous() ? std::numeric_limits<double>::infinity()
                                     : cfl * flow.grid().courant_length() / top_speed;
  for (const Signal* signal : wall_signals(flow.problem())) {
    const double frequency = signal->frequency() * flow.scaling().time;
    if (frequency > 0) {
      longest_step_ = std::min(longest_step_, cfl / usual / (steps_a_period * frequency));
    }
  }
  collision_number_ = flow.homogeneous() ? cfl : default_collision_number * cfl / usual;
}

double TimeStepper::stable_step(double stiffness) const {
  return std::min(longest_step_, collision_number_ / stiffness);
}

// Each stage is written as g plus a change, so that the rounding of 1/3 and 2/3 cannot make the
// totals drift.
double TimeStepper::step(Field& g, double time, double dt, double mass, Invariants& gained) {
  struct Stage {
    const Field* from;
    Field* to;
    double time, share, weight;
  };
  const Stage stages[] = {{&g, &stages_[0], 0, 1, 1.0 / 6},
                          {&stages_[0], &stages_[1], 1, 0.25, 1.0 / 6},
                          {&stages_[1], &g, 0.5, 2.0 / 3, 2.0 / 3}};
  Invariants inflow{};
  for (const Stage& stage : stages) {
    flow_->evaluate(*stage.from, time + stage.time * dt, [&](int first, int points, Field& rate) {
      for (int i = 0, point = first; i < points; ++i, ++point) {
        if (pin_) pin_->add_source(mass, point, rate[i]);
        changes_[point] = rows::runge_kutta(g.stride(), g[point], (*stage.from)[point], rate[i],
                                            stage.share, dt, (*stage.to)[point]);
      }
    });
    const Invariants net = flow_->net_inflow();
    for (std::size_t k = 0; k < net.size(); ++k) inflow[k] += stage.weight * net[k];
  }
  for (std::size_t k = 0; k < gained.size(); ++k) {
    gained[k] += dt * (inflow[k] + (pin_ ? (pin_->target - mass) * pin_->totals[k] : 0));
  }

  double squares = 0;
  for (int point = 0; point < g.points(); ++point) {
    squares += flow_->grid().weight(point) * changes_[point];
  }
  return std::sqrt(squares);
}

}  // namespace burnett
