#include "policy/tuning.hpp"

#include <algorithm>
#include <cmath>

namespace burnett::policy {

namespace {
// Sound must have crossed the domain a few times. Where the ends do not sweep the gas through, it
// settles only as fast as heat diffuses, and as the walls accommodate.
double settling_time(const cases::Problem& problem, const Survey& survey, double length) {
  const double crossings = 2 * length + 10;
  if (survey.shock) return crossings;
  double accommodation = 0;
  for (const physics::Wall* wall : {cases::wall_at(problem, 0), cases::wall_at(problem, 1)}) {
    accommodation += wall != nullptr ? wall->accommodation() : 1;
  }
  return crossings + length * length / 20 + (accommodation > 0 ? length / accommodation : 0);
}

// The two older tails go with the paper's steps, so that its runs can be repeated.
bool takes_long_steps(const cases::Problem& problem) {
  return problem.domain && problem.collision.tail == collision::Tail::fitted;
}

}  // namespace

// With fewer top degrees the quotient is often near 0 / 0. Where the collision frequency is
// infinite, the nominal rate is the spectral radius, which is far above most of its rates.
collision::Fit tuned_fit(const physics::Mixture& gas) {
  const bool cut_off = std::ranges::all_of(gas.pairs(), [](const physics::Gas& pair) {
    return collision::has_finite_frequency(pair.model);
  });
  return {.top_from = 1.0 / 3, .prior = 1e-4, .least = cut_off ? 0.15 : 0.03, .most = 2};
}

// Diffusion across the domain magnifies the round-off in each cell's fluxes.
double default_tolerance(solvers::Method method, double length) {
  if (method != solvers::Method::steady) return 1e-6;
  return std::clamp(std::pow(10, std::ceil(std::log10(1e-14 * length))), 1e-8, 1e-4);
}

double finest_accuracy(const cases::Problem& problem) {
  if (!problem.solve.accuracy) return 0.01;
  double finest = 1;
  for (const double asked : *problem.solve.accuracy)
    finest = asked > 0 ? std::min(finest, asked) : finest;
  return finest;
}

// Every column of a shock is as large as its jump. Between walls some are a hundredth of
// that, and in a dense gas far less.
double comparison_tolerance(const cases::Problem& problem, const slab::Setup& setup) {
  const double own = setup.stopping.tolerance;
  if (setup.method != solvers::Method::steady) return own;
  const bool shock = std::holds_alternative<slab::FixedFront>(setup.constraint);
  const bool dense = setup.mesh.x[1] - setup.mesh.x[0] > 30 * setup.scaling.length;
  return std::max(own, (shock   ? 1e-2
                        : dense ? 1e-4
                                : 1e-3) *
                           std::min(finest_accuracy(problem), 0.01));
}

solvers::Iteration tuned_iteration(const Survey& survey, double length, double field_bytes) {
  constexpr double history_bytes = 1 << 30;
  return {.depth = static_cast<int>(std::clamp(history_bytes / (2 * field_bytes), 8.0, 20.0)),
          .patience = 30,
          .warm_patience = 10,
          .step_patience = 15,
          // Between open ends, the species of the first guess have yet to part.
          .rebuild_after = survey.components.size() > 1 && !survey.channel ? 10 : 0,
          .round_off = std::max(1e-11, 1e-14 * length),
          .first_step = std::min(length, 1.0) / 4,
          .longest_step = 10 * length * (1 + length),  // it outlasts diffusion across the domain
          .step_reduction = 0.02,
          .most_steps = 120,
          .most_setbacks = 8};
}

slab::Preconditioning tuned_preconditioning(const cases::Problem& problem, const Survey& survey) {
  // Degree 3 has the stress and the heat flux, and higher ones gain little. At a wall the degree
  // must be odd, for as many coarse waves to enter as the wall sets. With one of the older tails a
  // shock keeps degree 4, so that its iteration repeats that of release 0.1.0.
  const int highest =
      std::min(std::max(problem.collision.M0.value(), 3), problem.velocity.M.value_or(4));
  // A heavy species can ask for an expansion that is hotter than any of the gas.
  double hottest = 1;
  if (survey.shock && survey.components.size() > 1) {
    const auto& [left, right] = survey.shock->states;
    hottest = std::min(std::max(left.temperature, right.temperature) /
                           (1.6 * problem.velocity.temperature.value()),
                       1.0);
  }
  const bool quick_shock = survey.shock && problem.collision.tail == collision::Tail::fitted;
  return {.coarse_degree = std::min(cases::has_wall(problem) || quick_shock ? 3 : 4, highest),
          // In the middle of the rates of the collision operator.
          .radius_share = 0.4,
          .tail_share = 0.1,
          // Ahead of a strong shock the gas is cold, but what disturbs it is hot molecules from
          // behind. Its temperature may swing widely, even below zero, on the way to the solution.
          .warmth = survey.shock ? 0.6 * hottest : 0,
          .shape_warmth = survey.shock ? hottest : 0,
          .least_kept = 0.3};
}

double default_cfl(const cases::Problem& problem) {
  if (!problem.domain) return 0.1;
  const slab::Scheme scheme = problem.domain->scheme.value();
  if (scheme == slab::Scheme::muscl) return 0.5;
  const bool low_order = problem.domain->degree.value_or(0) <= 3;
  return (scheme == slab::Scheme::dg ? 0.2 : 0.5) *
         (takes_long_steps(problem) && low_order ? 2 : 1);
}

solvers::Stepping tuned_stepping(const cases::Problem& problem, const Survey& survey,
                                 const physics::Scaling& scaling, double length) {
  // The method is stable on the real axis up to 2.5. Streaming at the paper's CFL number takes up
  // to 45% of that, and the collision Jacobian reaches 1.9 times the stiffness that is reported.
  // So either may take twice as much, if the other gives way.
  const double stiffness_number = takes_long_steps(problem) ? 1.2 : 0.7;
  constexpr double steps_a_period = 40;  // of a wall that oscillates

  const double usual = default_cfl(problem), cfl = problem.solve.cfl.value_or(usual);
  const double frequency = cases::highest_frequency(problem) * scaling.time;
  return {.longest_step = frequency > 0 ? cfl / usual / (steps_a_period * frequency) : HUGE_VAL,
          .stiffness_number = problem.domain ? stiffness_number * cfl / usual : cfl,
          .limits_add = takes_long_steps(problem),
          .settling_time = settling_time(problem, survey, length),
          .stalled = 0.5,
          .hopeless = 10};
}

}  // namespace burnett::policy
