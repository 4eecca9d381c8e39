#include "solve/time_loop.hpp"

#include <fmt/format.h>

#include <cmath>

#include "burnett/error.hpp"
#include "solve/guard.hpp"
#include "solve/observables.hpp"
#include "solve/progress.hpp"
#include "solve/stall.hpp"
#include "solve/time_stepper.hpp"
#include "space/row_kernels.hpp"

namespace burnett {
namespace {

// The guard is scalar code: looking this seldom keeps it under a percent of the time.
constexpr int steps_between_looks = 32;

// Times longer without progress than with it: when march starts damping, and when it gives up.
constexpr double stalled = 0.5, hopeless = 10;

// A snapshot leaves out the padding.
std::vector<double> pack(const Flow& flow, const Field& g) {
  std::vector<double> values;
  values.reserve(g.size());
  for (int point = 0; point < g.points(); ++point) {
    values.insert(values.end(), g[point], g[point] + flow.basis().unknowns());
  }
  return values;
}

Field unpack(const Flow& flow, const std::vector<double>& values) {
  Field g = flow.make_field();
  const std::size_t unknowns = flow.basis().unknowns();
  if (values.size() != unknowns * g.points()) {
    throw InputError("the checkpoint's state does not fit this case");
  }
  for (int point = 0; point < g.points(); ++point) {
    std::copy_n(&values[point * unknowns], unknowns, g[point]);
  }
  return g;
}

class TimeLoop {
 public:
  TimeLoop(Flow& flow, Field& g, const RunControl& control, RunResult& result)
      : flow_(flow),
        g_(g),
        control_(control),
        result_(result),
        settings_(flow.problem().solve),
        transient_(settings_.method == Method::transient),
        signals_(wall_signals(flow.problem())),
        stepper_(flow) {}

  void run() {
    // With DG, a shock marches to the very solution that the steady method finds.
    if (!transient_ && is_shock() && flow_.grid().scheme() == Scheme::dg) stepper_.pin_mass();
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
  bool is_shock() const { return std::holds_alternative<SteadyShock>(flow_.problem().initial); }
  bool is_damped() const { return mean_.size() > 0; }

  // A shock that creeps, because the ends of its domain leak, is held in place as well.
  void start_damping(Field mean) {
    mean_ = std::move(mean);
    if (is_shock()) stepper_.pin_mass();
    result_.warnings.emplace_back(
        "solve.method: march stopped converging, so it went on with a damping of oscillations in "
        "time that leaves the steady state as it is");
  }

  void start() {
    now_.initial_totals = flow_.totals(g_);
    now_.residual = 1;
    flow_.evaluate(g_, 0, [](int /*first*/, int /*points*/, Field& /*rate*/) {});
    now_.stiffness = flow_.stiffness();
  }

  void restore(const Snapshot& snapshot) {
    if (!(snapshot.stiffness > 0)) {
      throw InputError("the checkpoint holds no state for this method");
    }
    now_ = snapshot;
    g_ = unpack(flow_, now_.state);
    if (!now_.mean_state.empty()) start_damping(unpack(flow_, now_.mean_state));
  }

  void save() {
    if (!control_.on_checkpoint) return;
    now_.state = pack(flow_, g_);
    now_.mean_state = pack(flow_, mean_);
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
        if (!is_sound(now_.history.back().profile)) {
          return fail("the density or temperature is not positive");
        }
        continue;
      }
      if (transient_ && now_.time >= settings_.end_time.value()) return RunStatus::finished;
      if (!transient_ && now_.steps > 0 && now_.residual < settings_.tolerance.value()) {
        return RunStatus::converged;
      }
      if (now_.steps >= settings_.max_steps.value()) return give_up("Raise solve.max_steps");
      if (is_interrupted(control_)) {
        result_.message = fmt::format("interrupted after {} steps", now_.steps);
        return RunStatus::interrupted;
      }

      double stop =
          frames_left ? times[now_.history.size()] : settings_.end_time.value_or(HUGE_VAL);
      for (const Signal* signal : signals_) stop = std::min(stop, signal->next_corner(now_.time));
      step_towards(stop);
      if (!std::isfinite(now_.residual) || !(now_.stiffness > 0)) {
        return fail("the solution is no longer finite");
      }
      if (now_.steps % steps_between_looks == 0) {
        const double spill = largest_spill(flow_, g_);
        now_.worst_spill = std::max(now_.worst_spill, spill);
        if (!(spill < senseless_spill)) {
          return fail("the coefficients of the highest degree grow without bound");
        }
      }
      if (!transient_) {
        const double idle = watch_for_stall(flow_, now_);
        if (idle > hopeless) return give_up("It has stopped falling: raise solve.tolerance");
        if (idle > stalled && !is_damped()) start_damping(g_);
      }
      if (control_.on_progress && report.has_passed()) {
        control_.on_progress({now_.steps, now_.residual, fraction_done()});
      }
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
    if (is_damped()) damp_oscillations(flow_, dt, g_, mean_, now_.gained);

    // A start that is steady already changes by round-off alone, and has converged.
    if (now_.steps == 0) {
      now_.first_change = std::max(change, 1e-7 * norm() * unit / now_.time_step);
    }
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

  RunStatus give_up(const char* advice) {
    const std::string state = transient_
                                  ? fmt::format("t is only {:.4g} s", now_.time)
                                  : fmt::format("the residual is still {:.3g}", now_.residual);
    result_.message = fmt::format("{} after {} steps. {}", state, now_.steps, advice);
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
  std::vector<const Signal*> signals_;
  TimeStepper stepper_;
  Field mean_;
  Snapshot now_;  // its states are filled only to be saved
};

}  // namespace

void advance(Flow& flow, Field& g, const RunControl& control, RunResult& result) {
  TimeLoop(flow, g, control, result).run();
}

}  // namespace burnett
