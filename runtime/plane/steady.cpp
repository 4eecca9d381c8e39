#include "plane/steady.hpp"

#include <cstdio>

#include "base/stopwatch.hpp"
#include "numerics/vectors.hpp"
#include "plane/coarse_level.hpp"
#include "plane/transfer.hpp"
#include "plane/world.hpp"
#include "solvers/anderson.hpp"

namespace burnett::plane {
namespace {

using Outcome = SteadyResult::Outcome;

class Iteration {
 public:
  Iteration(const Setup& setup, const table::CollisionTable& table, const SteadyControl& control)
      : setup_(setup),
        tuning_(setup.tuning),
        control_(control),
        equations_(setup, table, control.threads),
        modes_(equations_.basis().modes()),
        grad_(equations_.basis()),
        state_(control.start != nullptr ? state_from(equations_, *control.start)
                                        : uniform_state(equations_)),
        next_(state_),
        step_(state_),
        weights_(equations_.make_state()),
        anderson_(state_.size(), tuning_.depth, sum_over_ranks),
        sweeps_(control.sweeps_so_far) {}

  SteadyResult run() {
    if (control_.start != nullptr) settle_edges();
    const Outcome outcome = iterate();
    coarse_.reset();
    return {outcome, sweeps_, residual_,
            equations_.gather(outcome == Outcome::converged ? next_ : state_)};
  }

 private:
  void settle_edges() {
    const std::size_t expected =
        std::size_t{1} * equations_.edges().rows() * equations_.basis().ray_size();
    if (control_.resumes && control_.start->edges.size() == expected)
      return equations_.take_edges(control_.start->edges, state_);
    equations_.sweep(state_, next_);
    ++sweeps_;
    std::copy(next_.data() + equations_.moment_count(), next_.data() + next_.size(),
              state_.data() + equations_.moment_count());
  }

  Outcome iterate() {
    base::Interval report(solvers::seconds_between_reports),
        checkpoint(control_.checkpoint_seconds);
    double mark = HUGE_VAL;
    for (std::int64_t marked = sweeps_; sweeps_ < setup_.max_steps;) {
      std::array<double, 2> asked = {control_.monitor.is_interrupted() ? 1.0 : 0.0,
                                     rank() == 0 && checkpoint.has_passed() ? 1.0 : 0.0};
      sum_over_ranks(asked);
      if (asked[0] > 0) return Outcome::interrupted;
      if (asked[1] > 0) control_.on_checkpoint(equations_.gather(state_), sweeps_);

      find_step();
      if (!std::isfinite(residual_)) return Outcome::broke_down;
      if (residual_ < setup_.tolerance) return Outcome::converged;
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
    }
    return Outcome::out_of_steps;
  }

  // Leaves the sweep's result in next_, and the corrected step, weighted, in step_.
  void find_step() {
    equations_.sweep(state_, next_);
    ++sweeps_;
    const double drift = coarse_ ? coarse_->background().distance(equations_, next_) : HUGE_VAL;
    if (drift > tuning_.drift && (!coarse_ || sweeps_ - linearised_ >= tuning_.least_age))
      linearise();

    std::transform(next_.data(), next_.data() + next_.size(), state_.data(), step_.data(),
                   std::minus());
    coarse_->correct(step_);
    weigh(step_, std::multiplies());
    const double change = sum_over_ranks(numerics::dot(step_.size(), step_.data(), step_.data()));
    residual_ = std::sqrt(change / equations_.grid().size()) / disturbance();
    if (std::getenv("PLANE_LOG") && rank() == 0)
      std::printf("%d %.2e drift %.2g%s %.3f\n", int(sweeps_), residual_, drift,
                  linearised_ == sweeps_ ? "*" : "", watch_.seconds());
  }
  base::Stopwatch watch_;

  void linearise() {
    coarse_.reset();
    coarse_ = std::make_unique<CoarseLevel>(equations_, grad_, next_,
                                            tuning_.inertia / tuning_.flow_length);
    linearised_ = sweeps_;
    find_weights();
    anderson_.restart();
  }

  // So that a change counts by its share of the local density.
  void find_weights() {
    const Grid& grid = equations_.grid();
    const polar::Basis& basis = equations_.basis();
    const Background& background = coarse_->background();
    std::vector<double> by_mode(modes_.size());
    for (int a = 0; a < modes_.size(); ++a)
      by_mode[a] = std::pow(tuning_.mode_weight, modes_[a].degree());
    const auto scale = [&](const physics::Maxwellian& gas) {
      return 1 / (gas.rho + tuning_.thin_share);
    };
    const auto beside = [&](int p) {
      const EdgePoint& point = grid.edge_points()[p];
      return background.on_side(point.cell, point.side, point.index);
    };

    std::fill_n(weights_.data(), weights_.size(), 1);
    for (int p = equations_.first_point(); p < equations_.end_point(); ++p) {
      const double own = scale(background.at(p));
      for (int a = 0; a < modes_.size(); ++a) equations_.moments(weights_, p)[a] = own * by_mode[a];
    }
    equations_.for_each_flux([&](int p, std::size_t place) {
      weights_.data()[place] = 2.5 * scale(beside(p)) / std::sqrt(beside(p).theta);
    });
    equations_.for_each_trace([&](const Edges::Trace& trace, std::size_t place) {
      const double own = scale(beside(trace.point)) * basis.nodes().angle_weights[trace.angle] *
                         std::sqrt(basis.angles() * basis.speeds());
      for (int k = 0; k < basis.chains(); ++k) {
        for (int s = 0; s < basis.speeds(); ++s) {
          weights_.data()[place + k * basis.stride() + s] =
              own * basis.nodes().speed_weights[s] * by_mode[modes_.chains()[k].first];
        }
      }
    });
  }

  template <class Operation>
  void weigh(State& state, Operation operation) const {
    std::transform(state.data(), state.data() + state.size(), weights_.data(), state.data(),
                   operation);
  }

  // How far the gas is from the initial one, in the norm of the steps. A slow flow must converge
  // by that measure, down to what round-off allows.
  double disturbance() const {
    polar::Tiles initial(1, modes_.size());
    polar::add_maxwellian(modes_, setup_.initial, 1, initial.at(0));
    double squares = 0;
    for (int p = equations_.first_point(); p < equations_.end_point(); ++p) {
      for (int a = 0; a < polar::Modes::in_plane(4, 0); ++a) {
        const double departure = (equations_.moments(next_, p)[a] - initial.at(0)[a]) *
                                 equations_.moments(weights_, p)[a];
        squares += departure * departure;
      }
      if (const int a = modes_.index({0, 0, 1}); a >= 0)
        squares += std::pow((equations_.moments(next_, p)[a] - initial.at(0)[a]) *
                                equations_.moments(weights_, p)[a],
                            2);
    }
    return std::clamp(std::sqrt(sum_over_ranks(squares) / equations_.grid().size()),
                      std::min(tuning_.round_off / setup_.tolerance, 1e-3), 1.0);
  }

  void take_step() {
    weigh(state_, std::multiplies());
    anderson_.accelerate(state_, step_);
    numerics::add_scaled(state_.size(), 1, step_.data(), state_.data());
    weigh(state_, std::divides());
    restrain();
    equations_.keep_mass(state_);
  }

  // Wherever the new state is far from the sweep's own result, it is drawn back towards that.
  void restrain() {
    const double most = tuning_.largest_change, thin = tuning_.thin_share;
    for (int p = equations_.first_point(); p < equations_.end_point(); ++p) {
      const polar::Lane swept = equations_.moments(next_, p), taken = equations_.moments(state_, p);
      const auto gas_of = [&](polar::Lane<const double> moments) {
        return held_in_bounds(setup_.collisions, state_of(modes_, moments));
      };
      const physics::Maxwellian safe = gas_of(swept);
      const auto is_near = [&](double a, double b, double floor) {
        return std::min(a, b) + floor >= (1 - most) * (std::max(a, b) + floor);
      };
      for (int halvings = 0; halvings < 10; ++halvings) {
        const physics::Maxwellian gas = gas_of(taken);
        if (is_near(taken[0], swept[0], thin + std::max(-2 * swept[0], 0.0)) &&
            is_near(gas.rho * gas.theta, safe.rho * safe.theta, thin + tuning_.warmth * safe.rho))
          break;
        for (int a = 0; a < modes_.size(); ++a) taken[a] = (taken[a] + swept[a]) / 2;
      }
    }
    equations_.for_each_flux([&](int, std::size_t place) {
      const double swept = next_.data()[place], room = std::abs(swept) + thin;
      state_.data()[place] =
          std::clamp(state_.data()[place], swept - most * room, swept + most / (1 - most) * room);
    });
  }

  const Setup& setup_;
  const Tuning& tuning_;
  const SteadyControl& control_;
  Equations equations_;
  const polar::Modes& modes_;
  polar::Grad grad_;
  State state_, next_, step_, weights_;
  solvers::Anderson anderson_;
  std::unique_ptr<CoarseLevel> coarse_;
  std::int64_t sweeps_, linearised_ = 0;
  double residual_ = 1;
};

}  // namespace

SteadyResult solve_steady(const Setup& setup, const table::CollisionTable& table,
                          const SteadyControl& control) {
  return Iteration(setup, table, control).run();
}

}  // namespace burnett::plane
