// The accelerated unknowns are not the moments themselves, but the conserved ones and the others'
// departure from their Maxwellian. In a dense gas that departure is tiny, and a step that was
// linear in the moments would swamp it with the square of its own size.
#include "plane/steady.hpp"

#include "base/stopwatch.hpp"
#include "plane/coarse_level.hpp"
#include "plane/combine.hpp"
#include "plane/norm.hpp"
#include "plane/restraint.hpp"
#include "plane/trace_solver.hpp"
#include "plane/transfer.hpp"
#include "plane/world.hpp"
#include "solvers/anderson.hpp"

namespace burnett::plane {
namespace {

using Outcome = SteadyResult::Outcome;

class Iteration {
 public:
  Iteration(const Setup& setup, const polar::Tensors& tensors, const SteadyControl& control)
      : setup_(setup),
        tuning_(setup.tuning),
        control_(control),
        equations_(setup, tensors, control.threads),
        state_(control.start != nullptr ? state_from(equations_, *control.start)
                                        : first_state(equations_)),
        next_(state_),
        step_(state_),
        norm_(equations_),
        anderson_(state_.size(), tuning_.depth, sum_over_ranks, control.threads),
        sweeps_(control.sweeps_so_far) {
    for (const SpeciesSweep& species : equations_.species()) grads_.emplace_back(species.basis());
  }

  SteadyResult run() {
    if (control_.start != nullptr) settle_start();
    const Outcome outcome = iterate();
    coarse_.reset();
    return {outcome, sweeps_, residual_,
            equations_.gather(outcome == Outcome::converged ? next_ : state_)};
  }

 private:
  // One sweep finds the edges' unknowns, unless the start has them. If there are new moments, which
  // were only guessed, a further one makes them all those of a real gas.
  void settle_start() {
    if (control_.resumes && equations_.take_edges(control_.start->edges, state_)) return;
    const bool guessed =
        control_.start->modes.degree() < setup_.M0 && setup_.collisions.frames.least_theta < 1;
    const auto kind = guessed ? polar::Collisions::rough : polar::Collisions::exact;
    if (!take_fluxes(equations_, *control_.start, state_)) {
      sweep(kind);
      for (const SpeciesSweep& species : equations_.species()) {
        std::copy(next_.data() + species.first_edge(), next_.data() + species.end(),
                  state_.data() + species.first_edge());
      }
    }
    if (!guessed) return;
    sweep(kind);
    state_ = next_;
  }

  void sweep(polar::Collisions kind) {
    equations_.sweep(state_, next_, kind);
    ++sweeps_;
  }

  Outcome iterate() {
    base::Interval report(solvers::seconds_between_reports),
        checkpoint(control_.checkpoint_seconds);
    double mark = HUGE_VAL, least = HUGE_VAL;
    // Without one sweep, a resumed run would not know its residual.
    const std::int64_t last = std::max(setup_.max_steps, control_.resumes ? sweeps_ + 1 : 0);
    for (std::int64_t marked = sweeps_; sweeps_ < last;) {
      std::array<double, 2> asked = {control_.monitor.is_interrupted() ? 1.0 : 0.0,
                                     rank() == 0 && checkpoint.has_passed() ? 1.0 : 0.0};
      sum_over_ranks(asked);
      if (asked[0] > 0) return Outcome::interrupted;
      if (asked[1] > 0) control_.on_checkpoint(equations_.gather(state_), sweeps_);

      find_step();
      if (!std::isfinite(residual_) || residual_ > std::max(tuning_.setback * least, 1.0)) {
        if (least == HUGE_VAL || !go_back()) return Outcome::broke_down;
        mark = HUGE_VAL;
        continue;
      }
      if (!cautious_ && has_converged()) return Outcome::converged;
      if (residual_ < least) {
        least = residual_;
        best_ = state_;
      }
      if (residual_ < mark / 3) {
        mark = residual_;
        marked = sweeps_;
      }
      if (sweeps_ - marked > tuning_.patience) return Outcome::stalled;
      if (control_.monitor.on_progress && report.has_passed()) {
        control_.monitor.on_progress(
            {sweeps_, residual_, solvers::fraction_converged(residual_, setup_.tolerance)});
      }
      take_step();
      if (residual_ < setup_.tolerance && cautious_) {
        relinearise_with(0);
      } else if (residual_ > tuning_.drift / 4 &&
                 sweeps_ - std::max(marked, linearised_) >= tuning_.stale_age) {
        relinearise_with(tuning_.caution);
      }
    }
    return Outcome::out_of_steps;
  }

  bool has_converged() const {
    const bool within = residual_ < setup_.tolerance;
    if (!control_.is_settled) return within;
    return control_.is_settled(equations_.gather(next_), residual_) && within;
  }

  // To the best state so far, with shorter steps that grow again.
  bool go_back() {
    constexpr int most_setbacks = 5;
    if (++setbacks_ > most_setbacks) return false;
    state_ = best_;
    relinearise_with(tuning_.caution * std::pow(3, setbacks_ - 1));
    return true;
  }

  // At the next sweep.
  void relinearise_with(double added_inertia) {
    added_inertia_ = added_inertia;
    coarse_.reset();
  }

  // Leaves the sweep's result in next_, and the corrected step, weighted, in step_.
  void find_step() {
    sweep(polar::Collisions::exact);
    follow_the_gas();
    combine(control_.threads, next_, state_, step_, std::minus());
    // A gas that is steady from the start. The corrections would only magnify its round-off.
    if (linearised_ == sweeps_ && norm_.of(step_) < tuning_.round_off / 100) {
      residual_ = 0;
      return;
    }
    coarse_->solve(step_);
    for (const TraceSolver& traces : traces_) traces.correct(step_);
    add_equilibrium(equations_, state_, 1, step_);
    add_equilibrium(equations_, next_, -1, step_);
    coarse_->correct(step_);
    norm_.weigh(step_);
    residual_ = norm_.of_weighted(step_) /
                std::clamp(norm_.disturbance(next_),
                           std::min(tuning_.round_off / setup_.tolerance, 1e-3), 1.0);
  }

  // While the gas is changing fast, the second level takes only steps in time.
  void follow_the_gas() {
    const bool young = coarse_ && sweeps_ - linearised_ < tuning_.least_age;
    if (young && cautious_) return;
    const double drift = coarse_ ? coarse_->background().distance(equations_, next_)
                                 : Background(equations_, state_).distance(equations_, next_);
    if (coarse_ && drift < (young ? 2 : 1) * tuning_.drift && !cautious_) return;
    const double haste = drift > 2 * tuning_.drift ? tuning_.caution * drift : 0;
    cautious_ = haste + added_inertia_ > 0;
    coarse_.reset();
    const double inertia = tuning_.inertia + haste + added_inertia_;
    added_inertia_ = added_inertia_ > 0.05 ? added_inertia_ / 2 : 0;
    coarse_ =
        std::make_unique<CoarseLevel>(equations_, grads_, next_, inertia / tuning_.flow_length);
    if (!cautious_) find_crossings();
    linearised_ = sweeps_;
    norm_.follow(coarse_->background());
    anderson_.restart();
  }

  void find_crossings() {
    int most = 0;
    traces_.clear();
    for (SpeciesSweep& species : equations_.species()) {
      const int trials = TraceSolver::trials_for(species);
      if (trials == 0 || trials > tuning_.most_trials) continue;
      traces_.emplace_back(species);
      most = std::max(most, trials);
    }
    sweeps_ += most;
  }

  void take_step() {
    add_equilibrium(equations_, state_, -1, state_);
    add_equilibrium(equations_, next_, -1, next_);
    coarse_->damp(state_, next_);
    norm_.weigh(state_);
    anderson_.accelerate(state_, step_);
    combine(control_.threads, state_, step_, state_, std::plus());
    norm_.unweigh(state_);
    restrain(equations_, next_, state_);
    add_equilibrium(equations_, state_, 1, state_);
    equations_.keep_mass(state_);
  }

  const Setup& setup_;
  const Tuning& tuning_;
  const SteadyControl& control_;
  Equations equations_;
  std::vector<polar::Grad> grads_;  // for each species
  State state_, next_, step_, best_;
  Norm norm_;
  solvers::Anderson anderson_;
  std::unique_ptr<CoarseLevel> coarse_;
  std::vector<TraceSolver> traces_;  // none unless the gas is in a narrow strip
  std::int64_t sweeps_, linearised_ = 0;
  bool cautious_ = false;
  int setbacks_ = 0;
  double added_inertia_ = 0;
  double residual_ = 1;
};

}  // namespace

SteadyResult solve_steady(const Setup& setup, const polar::Tensors& tensors,
                          const SteadyControl& control) {
  return Iteration(setup, tensors, control).run();
}

}  // namespace burnett::plane
