#include "solve/time_loop.hpp"

#include <fmt/format.h>

#include <cmath>

#include "burnett/error.hpp"
#include "solve/guard.hpp"
#include "solve/observables.hpp"
#include "solve/progress.hpp"
#include "solve/time_stepper.hpp"
#include "space/row_kernels.hpp"

namespace burnett {
namespace {

// The guard is scalar code: looking this seldom keeps it under a percent of the time.
constexpr int steps_between_looks = 32;

class TimeLoop {
 public:
  TimeLoop(Flow& flow, Field& g, const RunControl& control, RunResult& result)
      : flow_(flow),
        g_(g),
        control_(control),
        result_(result),
        settings_(flow.problem().solve),
        transient_(settings_.method == Method::transient),
        stepper_(flow, pin()) {}

  void run() {
    if (control_.resume != nullptr) {
      restore(*control_.resume);
    } else {
      start();
    }
    result_.status = step_to_the_end();
    result_.steps = now_.steps;
    result_.evaluations = 3 * now_.steps;
    result_.residual = now_.residual;
    result_.time = now_.time;
    result_.time_step = now_.time_step;
    if (result_.status == RunStatus::failed) return;

    save();
    record_balance();
    result_.history = std::move(now_.history);
    if (transient_) warn_of_spill(flow_, now_.worst_spill, result_.warnings);
  }

 private:
  // A DG shock marches to the same solution as the steady method finds.
  std::optional<MassPin> pin() const {
    const bool shock = std::holds_alternative<SteadyShock>(flow_.problem().initial);
    return !transient_ && shock && flow_.grid().scheme() == Scheme::dg ? make_mass_pin(flow_)
                                                                       : std::nullopt;
  }

  void start() {
    now_.initial_totals = flow_.totals(g_);
    now_.residual = 1;
    flow_.evaluate(g_, 0, [](int /*first*/, int /*points*/, Field& /*rate*/) {});
    now_.stiffness = flow_.stiffness();
  }

  void restore(const Snapshot& snapshot) {
    const std::size_t unknowns = flow_.basis().unknowns();
    if (snapshot.state.size() != unknowns * g_.points() || !(snapshot.stiffness > 0)) {
      throw InputError("the checkpoint's state does not fit this case");
    }
    now_ = snapshot;
    for (int point = 0; point < g_.points(); ++point)
      std::copy_n(&now_.state[point * unknowns], unknowns, g_[point]);
  }

  void save() {
    if (!control_.on_checkpoint) return;
    const std::size_t unknowns = flow_.basis().unknowns();
    now_.state.resize(unknowns * g_.points());
    for (int point = 0; point < g_.points(); ++point)
      std::copy_n(g_[point], unknowns, &now_.state[point * unknowns]);
    control_.on_checkpoint(now_);
  }

  RunStatus step_to_the_end() {
    const std::vector<double>& times = flow_.problem().output.times;
    Interval report(seconds_between_reports),
        checkpoint(flow_.problem().output.checkpoint_seconds.value());
    for (;;) {
      const bool frames_left = now_.history.size() < times.size();
      if (frames_left && times[now_.history.size()] <= now_.time) {
        now_.history.push_back({now_.time, make_profile(flow_, g_)});
        if (!is_sound(now_.history.back().profile))
          return fail("the density or temperature is not positive");
        continue;
      }
      if (transient_ && now_.time >= settings_.end_time.value()) return RunStatus::finished;
      if (!transient_ && now_.steps > 0 && now_.residual < settings_.tolerance.value())
        return RunStatus::converged;
      if (now_.steps >= settings_.max_steps.value()) return give_up();
      if (is_interrupted(control_)) {
        result_.message = fmt::format("interrupted after {} steps", now_.steps);
        return RunStatus::interrupted;
      }

      const double stop =
          frames_left ? times[now_.history.size()] : settings_.end_time.value_or(HUGE_VAL);
      step_towards(stop);
      if (!std::isfinite(now_.residual) || !(now_.stiffness > 0))
        return fail("the solution is no longer finite");
      if (now_.steps % steps_between_looks == 0) {
        const double spill = largest_spill(flow_, g_);
        now_.worst_spill = std::max(now_.worst_spill, spill);
        if (!(spill < senseless_spill))
          return fail("the coefficients of the highest degree grow without bound");
      }
      if (control_.on_progress && report.has_passed())
        control_.on_progress({now_.steps, now_.residual, fraction_done()});
      if (checkpoint.has_passed()) save();
    }
  }

  // `stop` is in seconds, like now_.time, so that it can be hit exactly.
  void step_towards(double stop) {
    const double unit = flow_.scaling().time;
    now_.time_step = stepper_.stable_step(now_.stiffness) * unit;
    const bool arrives = stop - now_.time <= now_.time_step * (1 + 1e-9);
    const double dt = (arrives ? stop - now_.time : now_.time_step) / unit;
    const double mass = now_.initial_totals[0] + now_.gained[0];
    const double change = stepper_.step(g_, now_.time / unit, dt, mass, now_.gained) / dt;

    // A start that is steady already changes by round-off alone, and has converged.
    if (now_.steps == 0)
      now_.first_change = std::max(change, 1e-7 * norm() * unit / now_.time_step);
    now_.residual = change / now_.first_change;
    now_.time = arrives ? stop : now_.time + now_.time_step;
    now_.stiffness = flow_.stiffness();
    ++now_.steps;
  }

  double norm() const {
    double squares = 0;
    for (int point = 0; point < g_.points(); ++point) {
      squares += flow_.grid().weight(point) * rows::dot(g_.stride(), g_[point], g_[point]);
    }
    return std::sqrt(squares);
  }

  double fraction_done() const {
    if (transient_) return now_.time / settings_.end_time.value();
    return fraction_converged(now_.residual, settings_.tolerance.value());
  }

  RunStatus fail(const char* what) {
    result_.message = fmt::format("the run broke down at step {}, t = {:.4g} s: {}. {}", now_.steps,
                                  now_.time, what, breakdown_advice(flow_));
    return RunStatus::failed;
  }

  RunStatus give_up() {
    result_.message =
        transient_ ? fmt::format("only t = {:.4g} s was reached in {} steps; raise solve.max_steps",
                                 now_.time, now_.steps)
                   : fmt::format(
                         "the residual is still {:.3g} after {} steps; raise solve.max_steps or "
                         "solve.tolerance",
                         now_.residual, now_.steps);
    return RunStatus::not_converged;
  }

  void record_balance() {
    Invariants imbalance = flow_.totals(g_), size = imbalance;
    for (std::size_t k = 0; k < size.size(); ++k) {
      imbalance[k] -= now_.initial_totals[k] + now_.gained[k];
      size[k] = std::max(size[k], now_.initial_totals[k]);
    }
    result_.conservation = relative_imbalance(imbalance, size[0], size[4]);
  }

  Flow& flow_;
  Field& g_;
  const RunControl& control_;
  RunResult& result_;
  const SolveSettings& settings_;
  bool transient_;
  TimeStepper stepper_;
  Snapshot now_;  // its state is filled only to be saved
};

}  // namespace

void advance(Flow& flow, Field& g, const RunControl& control, RunResult& result) {
  TimeLoop(flow, g, control, result).run();
}

}  // namespace burnett
