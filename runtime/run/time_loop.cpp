#include "run/time_loop.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/stopwatch.hpp"
#include "burnett/error.hpp"
#include "policy/guard.hpp"
#include "slab/evolution.hpp"
#include "slab/observables.hpp"
#include "solvers/stall.hpp"

namespace burnett::run {
namespace {

// A snapshot leaves out the padding.
std::vector<double> pack(const slab::Flow& flow, const numerics::Field& g) {
  std::vector<double> values;
  values.reserve(g.size());
  for (int point = 0; point < g.points(); ++point) {
    for (int c = 0; c < flow.mixture().size(); ++c) {
      const double* part = flow.mixture().part(g[point], c);
      values.insert(values.end(), part, part + flow.basis().unknowns());
    }
  }
  return values;
}

numerics::Field unpack(const slab::Flow& flow, const std::vector<double>& values) {
  numerics::Field g = flow.make_field();
  const std::size_t unknowns = flow.basis().unknowns();
  if (values.size() != unknowns * flow.mixture().size() * g.points()) {
    throw InputError("the checkpoint's state does not fit this case");
  }
  const double* next = values.data();
  for (int point = 0; point < g.points(); ++point) {
    for (int c = 0; c < flow.mixture().size(); ++c, next += unknowns)
      std::copy_n(next, unknowns, flow.mixture().part(g[point], c));
  }
  return g;
}

class TimeLoop {
 public:
  TimeLoop(const policy::Plan& plan, slab::Flow& flow, numerics::Field& g,
           const RunControl& control, cases::RunResult& result)
      : plan_(plan),
        setup_(plan.setup),
        flow_(flow),
        g_(g),
        control_(control),
        result_(result),
        transient_(setup_.method == solvers::Method::transient),
        evolution_(flow, now_.ledger),
        stepper_(evolution_, evolution_.stepping(), setup_.scaling.time) {}

  void run() {
    if (setup_.pinning == slab::Pinning::always) evolution_.pin_mass();
    if (control_.resume != nullptr) {
      restore(*control_.resume);
    } else {
      evolution_.open_accounts(g_);
      clock_ = stepper_.start(g_);
    }
    result_.status = step_to_the_end();
    result_.steps = clock_.steps;
    result_.evaluations = 3 * clock_.steps;
    result_.residual = clock_.residual;
    result_.time = clock_.time;
    result_.time_step = clock_.time_step;
    if (result_.status == cases::RunStatus::failed) return;

    save();
    result_.conservation = evolution_.balance(g_);
    result_.history = std::move(now_.history);
    if (transient_) policy::warn_of_spill(plan_, now_.worst_spill, result_.warnings);
  }

 private:
  bool is_damped() const { return mean_.size() > 0; }

  void start_damping(numerics::Field mean) {
    mean_ = std::move(mean);
    if (setup_.pinning == slab::Pinning::once_stalled) evolution_.pin_mass();
    base::warn(result_.warnings, "damped", "solve.method",
               "march stopped converging, so it went on with a damping of oscillations in "
               "time that leaves the steady state as it is");
  }

  void restore(const slab::Snapshot& snapshot) {
    if (!(snapshot.clock.stiffness > 0)) {
      throw InputError("the checkpoint holds no state for this method");
    }
    if (std::ssize(snapshot.ledger) != flow_.mixture().size())
      throw InputError("the checkpoint holds another number of species");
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

  cases::RunStatus step_to_the_end() {
    const std::vector<double>& times = setup_.output.times;
    const solvers::Stopping& stopping = setup_.stopping;
    base::Interval report(solvers::seconds_between_reports),
        checkpoint(setup_.output.checkpoint_seconds);
    for (;;) {
      const bool frames_left = now_.history.size() < times.size();
      if (frames_left && times[now_.history.size()] <= clock_.time) {
        now_.history.push_back({clock_.time, slab::make_profile(flow_, g_)});
        if (!slab::is_sound(now_.history.back().profile)) {
          return fail("the density or temperature is not positive");
        }
        continue;
      }
      if (clock_.time >= stopping.end_time) return cases::RunStatus::finished;
      if (!transient_ && clock_.residual < stopping.tolerance) return cases::RunStatus::converged;
      if (clock_.steps >= stopping.max_steps) return give_up("Raise solve.max_steps");
      if (control_.monitor.is_interrupted()) {
        result_.message = fmt::format("interrupted after {} steps", clock_.steps);
        return cases::RunStatus::interrupted;
      }

      const double stop = std::min(frames_left ? times[now_.history.size()] : stopping.end_time,
                                   evolution_.next_corner(clock_.time));
      const double dt = stepper_.step_towards(stop, g_, clock_);
      if (is_damped()) evolution_.damp(dt, g_, mean_);
      if (const char* fault = look_for_breakdown()) return fail(fault);
      if (!transient_) {
        const solvers::Stepping& stepping = setup_.stepping;
        const double idle =
            solvers::watch_for_stall(clock_, stepping.settling_time * setup_.scaling.time);
        if (idle > stepping.hopeless)
          return give_up(
              "It has all but stopped falling: try solve.method steady, with domain.scheme dg");
        if (idle > stepping.stalled && !is_damped()) start_damping(g_);
      }
      if (control_.monitor.on_progress && report.has_passed()) {
        control_.monitor.on_progress({clock_.steps, clock_.residual, fraction_done()});
      }
      if (checkpoint.has_passed()) save();
    }
  }

  // Null if all is well.
  const char* look_for_breakdown() {
    if (!std::isfinite(clock_.residual) || !(clock_.stiffness > 0)) {
      return "the solution is no longer finite";
    }
    if (clock_.steps % policy::steps_between_looks != 0) return nullptr;
    const double spill = slab::largest_spill(flow_, g_);
    now_.worst_spill = std::max(now_.worst_spill, spill);
    return spill < policy::senseless_spill
               ? nullptr
               : "the coefficients of the highest degree grow without bound";
  }

  double fraction_done() const {
    if (transient_) return clock_.time / setup_.stopping.end_time;
    return solvers::fraction_converged(clock_.residual, setup_.stopping.tolerance);
  }

  cases::RunStatus fail(const char* what) {
    result_.message = fmt::format("the run broke down at step {}, t = {:.4g} s: {}. {}",
                                  clock_.steps, clock_.time, what, policy::breakdown_advice(plan_));
    return cases::RunStatus::failed;
  }

  cases::RunStatus give_up(const char* advice) {
    const std::string state = transient_
                                  ? fmt::format("t is only {:.4g} s", clock_.time)
                                  : fmt::format("the residual is still {:.3g}", clock_.residual);
    result_.message = fmt::format("{} after {} steps. {}", state, clock_.steps, advice);
    return cases::RunStatus::not_converged;
  }

  const policy::Plan& plan_;
  const slab::Setup& setup_;
  slab::Flow& flow_;
  numerics::Field& g_;
  const RunControl& control_;
  cases::RunResult& result_;
  bool transient_;
  slab::Snapshot now_;  // its states are filled only to be saved
  solvers::Clock& clock_ = now_.clock;
  slab::Evolution evolution_;
  solvers::TimeStepper stepper_;
  numerics::Field mean_;
};

}  // namespace

void advance(const policy::Plan& plan, slab::Flow& flow, numerics::Field& g,
             const RunControl& control, cases::RunResult& result) {
  TimeLoop(plan, flow, g, control, result).run();
}

}  // namespace burnett::run
