#include "solvers/time_stepper.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/tableau.hpp"
#include "numerics/vectors.hpp"

namespace burnett::solvers {
namespace {

struct Discard : RateSink {
  void take(int /*first*/, int /*points*/, const numerics::Field& /*rate*/) override {}
};

struct StageUpdate : RateSink {
  StageUpdate(const numerics::Field& start, std::vector<double>& squares, double step)
      : g(start), changes(squares), dt(step) {}

  void take(int first, int points, const numerics::Field& rate) override {
    for (int i = 0, point = first; i < points; ++i, ++point) {
      changes[point] = numerics::runge_kutta(g.stride(), g[point], (*from)[point], rate[i], share,
                                             dt, (*to)[point]);
    }
  }

  const numerics::Field& g;
  std::vector<double>& changes;
  double dt, share = 0;
  const numerics::Field* from = &g;
  numerics::Field* to = nullptr;
};

}  // namespace

TimeStepper::TimeStepper(EvolvingSystem& system, const Stepping& settings, double unit)
    : system_(system),
      settings_(settings),
      unit_(unit),
      stages_{system.make_field(), system.make_field()},
      changes_(stages_[0].points()) {}

Clock TimeStepper::start(const numerics::Field& g) {
  Discard discard;
  system_.evaluate(g, 0, 0, discard);
  return {.stiffness = system_.stiffness()};
}

double TimeStepper::step_towards(double stop, numerics::Field& g, Clock& clock) {
  const double longest = settings_.longest_step,
               stiff = settings_.stiffness_number / clock.stiffness;
  clock.time_step =
      (settings_.limits_add ? 1 / (1 / longest + 1 / stiff) : std::min(longest, stiff)) * unit_;
  const bool arrives = stop - clock.time <= clock.time_step * (1 + 1e-9);
  const double dt = (arrives ? stop - clock.time : clock.time_step) / unit_;
  const double change = step(g, clock.time / unit_, dt) / dt;

  // A start that is steady already changes by round-off alone, and has converged.
  if (clock.steps == 0) {
    clock.first_change = std::max(change, 1e-7 * norm(g) * unit_ / clock.time_step);
  }
  clock.residual = change / clock.first_change;
  clock.time = arrives ? stop : clock.time + clock.time_step;
  clock.stiffness = system_.stiffness();
  ++clock.steps;
  return dt;
}

double TimeStepper::step(numerics::Field& g, double time, double dt) {
  StageUpdate update(g, changes_, dt);
  numerics::Field* const targets[] = {&stages_[0], &stages_[1], &g};
  for (std::size_t k = 0; k < numerics::ssp_rk3.size(); ++k) {
    const numerics::Stage& stage = numerics::ssp_rk3[k];
    update.share = stage.share;
    update.to = targets[k];
    system_.evaluate(*update.from, time + stage.time * dt, stage.weight, update);
    update.from = update.to;
  }
  system_.end_step(dt);

  double squares = 0;
  for (int point = 0; point < g.points(); ++point) {
    squares += system_.weight(point) * changes_[point];
  }
  return std::sqrt(squares);
}

double TimeStepper::norm(const numerics::Field& g) const {
  double squares = 0;
  for (int point = 0; point < g.points(); ++point) {
    squares += system_.weight(point) * numerics::dot(g.stride(), g[point], g[point]);
  }
  return std::sqrt(squares);
}

}  // namespace burnett::solvers
