#include "policy/tuning.hpp"

#include <algorithm>
#include <cmath>

namespace burnett::policy {

solvers::Iteration tuned_iteration(double length, double field_bytes) {
  constexpr double history_bytes = 1 << 30;
  return {.depth = static_cast<int>(std::clamp(history_bytes / (2 * field_bytes), 8.0, 20.0)),
          .patience = 30,
          .warm_patience = 10,
          .step_patience = 15,
          .round_off = 1e-11,
          .first_step = std::min(length, 1.0) / 4,
          .longest_step = 10 * length * (1 + length),  // it outlasts diffusion across the domain
          .step_reduction = 0.02,
          .most_steps = 120,
          .most_setbacks = 8};
}

slab::Preconditioning tuned_preconditioning(const cases::Problem& problem, const Survey& survey) {
  // Degree 3 has the stress and the heat flux, and higher ones gain little. At a wall the degree
  // must be odd, for as many coarse waves to enter as the wall sets.
  const int highest =
      std::min(std::max(problem.collision.M0.value(), 3), problem.velocity.M.value_or(4));
  return {.coarse_degree = std::min(cases::has_wall(problem) ? 3 : 4, highest),
          // In the middle of the rates of the collision operator.
          .radius_share = 0.4,
          .tail_share = 0.1,
          // Ahead of a strong shock the gas is cold, but what disturbs it is hot molecules from
          // behind. Its temperature may swing widely, even below zero, on the way to the solution.
          .warmth = survey.shock ? 0.3 : 0,
          .shape_warmth = survey.shock ? 1.0 : 0,
          .least_kept = 0.3};
}

double default_cfl(const cases::Problem& problem) {
  if (!problem.domain) return 0.1;
  return problem.domain->scheme == slab::Scheme::dg ? 0.2 : 0.5;
}

solvers::Stepping tuned_stepping(const cases::Problem& problem, const physics::Scaling& scaling,
                                 double length) {
  // The method is stable on the real axis up to 2.5. Streaming at the default CFL number takes up
  // to 45% of that, and the collision Jacobian reaches 1.9 times the stiffness that is reported.
  constexpr double stiffness_number = 0.7;
  constexpr double steps_a_period = 40;  // of a wall that oscillates

  const double usual = default_cfl(problem), cfl = problem.solve.cfl.value_or(usual);
  const double frequency = cases::highest_frequency(problem) * scaling.time;
  return {.longest_step = frequency > 0 ? cfl / usual / (steps_a_period * frequency) : HUGE_VAL,
          .stiffness_number = problem.domain ? stiffness_number * cfl / usual : cfl,
          .settling_time = 2 * length + 10,  // sound crosses the domain a few times
          .stalled = 0.5,
          .hopeless = 10};
}

}  // namespace burnett::policy
