#include "solvers/steady.hpp"

#include <cmath>

#include "numerics/vectors.hpp"

namespace burnett::solvers {

using Outcome = SteadySolver::Outcome;

SteadySolver::SteadySolver(SteadySystem& system, const Stopping& stopping,
                           const Iteration& settings, const Monitor& monitor)
    : system_(system),
      stopping_(stopping),
      settings_(settings),
      monitor_(monitor),
      correction_(system.make_field()),
      anderson_(correction_.size(), settings.depth) {}

// A second try has a preconditioner built nearer the solution.
Outcome SteadySolver::solve(numerics::Field& g) {
  const Outcome outcome = iterate(g, settings_.patience, 0, 0, settings_.rebuild_after);
  return outcome == Outcome::stalled ? iterate(g, settings_.patience) : outcome;
}

Outcome SteadySolver::solve_from_nearby(numerics::Field& g) {
  return iterate(g, settings_.warm_patience);
}

Outcome SteadySolver::take_implicit_step(numerics::Field& g, double time_step, double reduction) {
  return iterate(g, settings_.step_patience, 1 / time_step, reduction);
}

Outcome SteadySolver::solve_by_implicit_steps(numerics::Field& g) {
  double time_step = settings_.first_step;
  for (int step = 0, setbacks = 0;
       step < settings_.most_steps && setbacks < settings_.most_setbacks; ++step) {
    const bool last = time_step > settings_.longest_step;
    numerics::Field next = g;
    const Outcome outcome =
        last ? solve(next) : take_implicit_step(next, time_step, settings_.step_reduction);
    if (outcome == Outcome::stopped) return outcome;
    if (outcome == Outcome::stalled) {
      time_step /= 8;
      ++setbacks;
      continue;
    }
    g = std::move(next);
    if (last) return outcome;
    time_step *= 2;
  }
  return Outcome::stalled;
}

void SteadySolver::find_correction(const numerics::Field& g, const numerics::Field& start,
                                   double inertia) {
  system_.residual(g, correction_);
  ++evaluations_;
  if (inertia > 0) {
    numerics::add_scaled(g.size(), inertia, start.data(), correction_.data());
    numerics::add_scaled(g.size(), -inertia, g.data(), correction_.data());
  }
  system_.precondition(correction_);
}

Outcome SteadySolver::iterate(numerics::Field& g, int patience, double inertia, double reduction,
                              int rebuild_after) {
  constexpr double steady_scale = 1e-3;
  const numerics::Field start = inertia > 0 ? g : numerics::Field();
  system_.linearise(g, inertia);
  anderson_.restart();

  numerics::Field best = g;
  double target = stopping_.tolerance, mark = HUGE_VAL, scale = 0;
  for (int iteration = 0, marked = 0; iteration - marked < patience; ++iteration) {
    if (evaluations_ >= stopping_.max_steps || monitor_.is_interrupted()) return Outcome::stopped;
    find_correction(g, start, inertia);
    // The scale moves no more than g does, so it soon stands.
    if (iteration == 0 || residual_ > steady_scale) scale = system_.scale(g);
    residual_ = std::sqrt(numerics::dot(g.size(), correction_.data(), correction_.data())) / scale;
    // Round-off may keep the smallest parts from settling, once the residual has stopped falling.
    const double unsettled = std::sqrt(target) * (2 * (iteration - marked) > patience ? 10 : 1);
    if (residual_ < target && (inertia > 0 || system_.has_settled(g, correction_, unsettled))) {
      return Outcome::reached;
    }
    if (!std::isfinite(residual_)) break;
    if (iteration == 0) target = std::max(target, reduction * residual_);
    if (residual_ < mark / 3) {
      mark = residual_;
      marked = iteration;
      if (iteration > 0) best = g;
    }
    if (monitor_.on_progress && report_.has_passed()) {
      monitor_.on_progress(
          {evaluations_, residual_, fraction_converged(residual_, stopping_.tolerance)});
    }

    anderson_.accelerate(g, correction_);
    const double share = system_.safe_share(g, correction_);
    if (share == 0) break;
    numerics::add_scaled(g.size(), share, correction_.data(), g.data());
    if (iteration + 1 == rebuild_after) {
      system_.linearise(g, inertia);
      anderson_.restart();
    }
  }
  g = std::move(best);
  residual_ = mark;
  return Outcome::stalled;
}

}  // namespace burnett::solvers
