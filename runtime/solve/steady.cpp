#include "solve/steady.hpp"

#include <fmt/format.h>

#include <cmath>

#include "solve/anderson.hpp"
#include "solve/channel_estimate.hpp"
#include "solve/coarse_level.hpp"
#include "solve/guard.hpp"
#include "solve/initial_state.hpp"
#include "solve/knob.hpp"
#include "solve/observables.hpp"
#include "solve/progress.hpp"
#include "solve/survey.hpp"
#include "solve/time_loop.hpp"
#include "solve/warm_start.hpp"
#include "space/row_kernels.hpp"
#include "space/sweep.hpp"

namespace burnett {
namespace {

int anderson_depth(double field_bytes) {
  constexpr double budget = 1 << 30;
  return static_cast<int>(std::clamp(budget / (2 * field_bytes), 8.0, knob("DEPTH", 50)));
}

int coarse_degree(const Problem& problem, const BasisShape& shape) {
  const bool shock = std::holds_alternative<SteadyShock>(problem.initial);
  return std::min(shape.M0,
                  static_cast<int>(knob("K", shape.symmetry == Symmetry::axial && shock ? 6 : 4)));
}

std::vector<Maxwellian> local_states(const Flow& flow, const Field& g) {
  std::vector<Maxwellian> states;
  for (int point = 0; point < g.points(); ++point)
    states.push_back(equilibrium(invariants(flow.basis(), g[point])));
  return states;
}

Field first_guess(const Flow& flow) {
  const Problem& problem = flow.problem();
  if (!between_walls(problem)) return initial_state(flow);
  const auto [a, b] = problem.domain.value().x.value();
  return profile_state(
      flow, estimate_channel(flow.gas(), {*wall_at(problem, 0), *wall_at(problem, 1)}, a, b,
                             flow.scaling().density));
}

// The largest of 1, 1/2, 1/4, ... for which g + share x step keeps a good part of its density and
// temperature everywhere; 0 if none does.
double safe_share(const Flow& flow, const Field& g, const Field& step) {
  double share = 1;
  for (int point = 0; point < g.points(); ++point) {
    const Invariants now = invariants(flow.basis(), g[point]),
                     change = invariants(flow.basis(), step[point]);
    const Maxwellian before = equilibrium(now);
    for (;; share /= 2) {
      if (share < 1e-6) return 0;
      Invariants next = now;
      for (std::size_t k = 0; k < next.size(); ++k) next[k] += share * change[k];
      const Maxwellian after = equilibrium(next);
      if (after.rho > 0.3 * before.rho && after.theta > 0.3 * before.theta) break;
    }
  }
  return share;
}

}  // namespace

double steady_memory(const Problem& resolved, const BasisShape& shape, double field_bytes) {
  const int degree = coarse_degree(resolved, shape);
  const double size = count_unknowns({BasisKind::burnett, shape.symmetry, degree, degree});
  const double points = resolved.domain ? resolved.domain->degree.value_or(0) + 1 : 0;
  const double cells = resolved.domain ? resolved.domain->cells.value() : 0;
  return (2 * anderson_depth(field_bytes) + 12) * field_bytes +
         8 * cells * size * size * points * (points + 6);
}

Field solve_steady(Flow& flow, const RunControl& control, RunResult& result) {
  const Problem& problem = flow.problem();
  const Field guess = first_guess(flow);
  Field g = guess, f = flow.make_field();
  if (control.neighbour) {
    add_correction(flow, *control.neighbour, f);
    rows::add_scaled(g.size(), safe_share(flow, g, f), f.data(), g.data());
  }
  const std::optional<MassPin> pin = make_mass_pin(flow);
  Sweep sweep(flow.basis(), flow.grid(), flow.streaming());
  Anderson anderson(anderson_depth(8.0 * g.size()));
  std::optional<CoarseLevel> coarse;
  std::vector<double> damping(g.points()), inertia(g.points());
  std::vector<Maxwellian> built;
  const bool log = knob("LOG", 0) > 1;
  double scale = 1;

  result.status = RunStatus::not_converged;
  for (int it = 0; it < knob("MAXIT", 300); ++it) {
    const std::vector<Maxwellian> states = local_states(flow, g);
    double drift = built.empty() ? 1e9 : 0;
    for (std::size_t p = 0; p < built.size(); ++p) {
      drift = std::max({drift, std::abs(std::log(states[p].rho / built[p].rho)),
                        std::abs(std::log(states[p].theta / built[p].theta))});
    }
    if (drift > knob("DRIFT", 0.5)) {
      built = states;
      const double rate = knob("NU", 0.6) * flow.spectral_radius();
      for (int p = 0; p < g.points(); ++p)
        damping[p] = rate * states[p].rho * std::pow(states[p].theta, 1 - flow.gas().omega());
      if (knob("K", 1) > 0)
        coarse.emplace(flow, pin, coarse_degree(problem, flow.basis().shape()), g, inertia);
      anderson.restart();
    }
    const Invariants totals = flow.totals(g);
    flow.evaluate(g, 0, [&](int first, int points, Field& rate) {
      for (int i = 0; pin && i < points; ++i) pin->add_source(totals[0], first + i, rate[i]);
      std::copy_n(rate.data(), points * rate.stride(), f[first]);
    });
    result.steps = ++result.evaluations;
    sweep.solve(damping, f);
    if (coarse) coarse->correct(damping, sweep.entering(), f);
    {
      Maxwellian mean = equilibrium(totals);
      mean.rho /= flow.grid().length();
      const std::vector<double> uniform = maxwellian_state(flow.basis(), mean);
      double squares = 0;
      for (int p = 0; p < g.points(); ++p) {
        for (int j = 0; j < g.stride(); ++j)
          squares += (g[p][j] - uniform[j]) * (g[p][j] - uniform[j]);
      }
      scale = std::sqrt(std::max(squares, 1e-6 * g.points()));
    }
    result.residual = std::sqrt(rows::dot(f.size(), f.data(), f.data())) / scale;
    if (result.residual < problem.solve.tolerance.value()) {
      result.status = RunStatus::converged;
      break;
    }
    anderson.accelerate(g, f);
    const double share = safe_share(flow, g, f);
    if (log)
      fmt::print(stderr, "{} res {:.3g} share {} drift {:.3g}\n", it, result.residual, share,
                 drift);
    if (share == 0) break;
    rows::add_scaled(g.size(), share, f.data(), g.data());
  }
  result.conservation = relative_imbalance(flow.net_inflow(), 1, 1);
  Field correction = g;
  rows::add_scaled(g.size(), -1, guess.data(), correction.data());
  result.solution = std::make_shared<SteadySolution>(
      SteadySolution{flow.basis(), flow.grid(), std::move(correction)});
  return g;
}

}  // namespace burnett
