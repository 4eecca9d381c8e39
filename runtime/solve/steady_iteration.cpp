#include "solve/steady_iteration.hpp"

#include <cmath>

#include "solve/survey.hpp"
#include "space/row_kernels.hpp"

namespace burnett {
namespace {

// Ahead of a strong shock the gas is cold, but what disturbs it is hot molecules from behind. Its
// temperature may swing widely, even below zero, on the way to the solution, so the iteration
// treats it as no colder than this.
constexpr double shock_warmth = 0.3;

}  // namespace

// Degree 3 has the stress and the heat flux, and higher ones gain little. At a wall the degree must
// be odd, for as many coarse waves to enter as the wall sets.
int coarse_degree(const Problem& resolved) {
  const int highest =
      std::min(std::max(resolved.collision.M0.value(), 3), resolved.velocity.M.value_or(4));
  return std::min(has_wall(resolved) ? 3 : 4, highest);
}

int anderson_depth(double field_bytes) {
  constexpr double budget = 1 << 30;
  return static_cast<int>(std::clamp(budget / (2 * field_bytes), 8.0, 20.0));
}

SteadyIteration::SteadyIteration(Flow& flow, const RunControl& control, RunResult& result)
    : flow_(flow),
      control_(control),
      result_(result),
      shock_(std::holds_alternative<SteadyShock>(flow.problem().initial)),
      pin_(make_mass_pin(flow)),
      sweep_(flow.basis(), flow.grid(), flow.streaming()),
      damping_(flow.grid().points()),
      correction_(flow.make_field()),
      anderson_(correction_.size(), anderson_depth(8.0 * static_cast<double>(correction_.size()))) {
}

// The sweep damps at a rate in the middle of those of the collision operator.
void SteadyIteration::build(const Field& g, double inertia) {
  const double rate = 0.4 * flow_.spectral_radius() + 0.1 * flow_.tail_rate();
  std::vector<Maxwellian> shapes;
  std::vector<double> frequencies;

  for (int point = 0; point < g.points(); ++point) {
    Maxwellian local = equilibrium(invariants(flow_.basis(), g[point]));
    local.theta = std::max(local.theta, shock_ ? shock_warmth : least_theta);
    frequencies.push_back(local.rho * std::pow(local.theta, 1 - flow_.gas().omega()));
    damping_[point] = rate * frequencies.back() + inertia;

    if (shock_) local.theta = std::max(local.theta, 1.0);
    shapes.push_back(local);
  }
  coarse_.emplace(flow_, CoarseSpace(flow_, coarse_degree(flow_.problem()), shapes, frequencies),
                  pin_, inertia);
  anderson_.restart();
}

void SteadyIteration::find_correction(const Field& g, const Field& start, double inertia) {
  totals_ = flow_.totals(g);
  flow_.evaluate(g, 0, [&](int first, int points, Field& rate) {
    for (int i = 0; pin_ && i < points; ++i) pin_->add_source(totals_[0], first + i, rate[i]);
    std::copy_n(rate.data(), points * rate.stride(), correction_[first]);
  });
  result_.steps = ++result_.evaluations;
  if (inertia > 0) {
    rows::add_scaled(g.size(), inertia, start.data(), correction_.data());
    rows::add_scaled(g.size(), -inertia, g.data(), correction_.data());
  }
  sweep_.solve(damping_, correction_);
  coarse_->correct(damping_, sweep_.entering(), correction_);
}

// The correction estimates the error, and the residual is its size against this: the part of the
// solution that is of interest. The floor keeps a tolerance within reach when the gas is at rest.
double SteadyIteration::departure_from_uniform(const Field& g) const {
  Maxwellian mean = equilibrium(totals_);
  mean.rho /= flow_.grid().length();
  const std::vector<double> uniform = maxwellian_state(flow_.basis(), mean);
  double squares = rows::dot(g.size(), g.data(), g.data()) +
                   g.points() * rows::dot(uniform.size(), uniform.data(), uniform.data());
  for (int point = 0; point < g.points(); ++point) {
    squares -= 2 * rows::dot(uniform.size(), uniform.data(), g[point]);
  }
  return std::sqrt(std::max(squares, 1e-6 * g.points()));
}

double SteadyIteration::safe_share(const Field& g, const Field& step) const {
  const double slack = shock_ ? shock_warmth : 0;
  double share = 1;
  for (int point = 0; point < g.points(); ++point) {
    const Invariants now = invariants(flow_.basis(), g[point]),
                     change = invariants(flow_.basis(), step[point]);
    const Maxwellian before = equilibrium(now);
    for (;; share /= 2) {
      if (share < 1e-6) return 0;
      Invariants next = now;
      for (std::size_t k = 0; k < next.size(); ++k) next[k] += share * change[k];
      const Maxwellian after = equilibrium(next);
      if (after.rho > 0.3 * before.rho && after.theta + slack > 0.3 * (before.theta + slack)) break;
    }
  }
  return share;
}

SteadyIteration::Outcome SteadyIteration::iterate(Field& g, const Goal& goal) {
  const SolveSettings& settings = flow_.problem().solve;
  const double inertia = goal.time_step > 0 ? 1 / goal.time_step : 0;
  const Field start = inertia > 0 ? g : Field();
  build(g, inertia);

  Field best = g;
  double target = goal.tolerance, mark = HUGE_VAL;
  for (int iteration = 0, marked = 0; iteration - marked < goal.patience; ++iteration) {
    if (result_.steps >= settings.max_steps.value() || is_interrupted(control_)) {
      return Outcome::stopped;
    }
    find_correction(g, start, inertia);
    const double size = std::sqrt(rows::dot(g.size(), correction_.data(), correction_.data()));
    const double residual = result_.residual = size / departure_from_uniform(g);

    if (residual < target) return Outcome::reached;
    if (!std::isfinite(residual)) break;
    if (iteration == 0) target = std::max(target, goal.reduction * residual);
    if (residual < mark / 3) {
      mark = residual;
      marked = iteration;
      if (iteration > 0) best = g;
    }
    if (control_.on_progress && report_.has_passed()) {
      control_.on_progress(
          {result_.steps, residual, fraction_converged(residual, settings.tolerance.value())});
    }

    anderson_.accelerate(g, correction_);
    const double share = safe_share(g, correction_);
    if (share == 0) break;
    rows::add_scaled(g.size(), share, correction_.data(), g.data());
  }
  g = std::move(best);
  result_.residual = mark;
  return Outcome::stalled;
}

}  // namespace burnett
