// Each of the three sources of error is taken to fall as a power of its resolution, and their sizes
// add in squares. Each gets one finer run and an assumed order. If the table has no finer M0, two
// coarser runs measure the order instead, as it runs from 1 (a hot wall in a thin gas) to 5 (a
// shock).
#include "run/error_estimate.hpp"

#include <fmt/format.h>

#include <cmath>

#include "policy/survey.hpp"

namespace burnett::run {
namespace {

// A second problem, and its error over the first's.
struct Refinement {
  cases::Problem problem;
  double ratio;
  const char* key;
};

// At a wall the Burnett basis converges like 1 / M; all else is faster.
Refinement refine_velocity(cases::Problem problem) {
  cases::VelocitySettings& velocity = problem.velocity;
  if (velocity.nodes) {
    *velocity.nodes += std::max(*velocity.nodes / 2, 4);
    return {problem, 0.3, "velocity.nodes"};
  }
  velocity.M.value() += std::max(velocity.M.value(), 4);
  return {problem, cases::has_wall(problem) ? 0.5 : 0.1, "velocity.M"};
}

// Wall layers and fronts keep the order of any scheme to about two.
Refinement refine_space(cases::Problem problem) {
  if (!problem.domain) {
    problem.solve.cfl = problem.solve.cfl.value_or(0.1) / 2;
    return {problem, 0.125, "solve.cfl"};
  }
  problem.domain->cells.value() *= 2;
  return {problem, problem.domain->degree == 0 ? 0.5 : 0.25, "domain.cells"};
}

// Two or three rising degrees, M0 among them, that fit the refined basis. The error at a hot wall
// wavers with a period of four in M0, so they differ by multiples of that where they can.
std::vector<int> degrees_to_compare(int M0, const table::CollisionTable& table) {
  const int higher = std::min(M0 + std::max(M0 / 8 * 4, 4), table.degree());
  if (higher >= 1.3 * M0) return {M0, higher};
  const int step = M0 >= 12 ? 4 : 2;
  std::vector<int> degrees;
  for (int degree = M0 - 2 * step; degree <= M0; degree += step) {
    if (degree >= table::min_table_degree) degrees.push_back(degree);
  }
  return degrees;
}

double largest_difference(const slab::Profile& a, const slab::Profile& b, int index) {
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    largest = std::max(largest, std::abs(a[i][index] - b[i][index]));
  }
  return largest;
}

// In a steady flow no mass crosses a wall, and no heat a specular one.
bool is_zero_in_truth(const cases::Problem& problem, int index) {
  if (problem.solve.method == solvers::Method::transient) return false;
  return std::ranges::any_of(std::array{cases::wall_at(problem, 0), cases::wall_at(problem, 1)},
                             [&](const physics::Wall* wall) {
                               return wall != nullptr &&
                                      (index == slab::column::ux ||
                                       (index == slab::column::qx && wall->accommodation == 0));
                             });
}

// A column's largest magnitude. One that is zero but for round-off or the scheme's error takes the
// gas's own scale instead.
double column_scale(const cases::Problem& problem, const slab::Profile& profile, int index) {
  const double pressure = profile.front()[slab::column::p],
               speed = std::sqrt(pressure / profile.front()[slab::column::rho]);
  const double natural = index >= slab::column::qx  ? pressure * speed
                         : index >= slab::column::p ? pressure
                                                    : speed;
  double largest = 0;
  for (const slab::ProfileRow& row : profile) largest = std::max(largest, std::abs(row[index]));
  if (index == slab::column::rho || index == slab::column::T) return largest;
  return is_zero_in_truth(problem, index) || largest < 1e-11 * natural ? natural : largest;
}

double drop(const std::vector<int>& degrees, std::size_t k, double order) {
  return std::pow(degrees[k - 1], -order) - std::pow(degrees[k], -order);
}

// The p of an error C M0^-p. One column's changes are too irregular to tell, so all that are well
// above the solver's tolerance have a say.
double order_in_degree(const cases::Problem& problem, const std::vector<int>& degrees,
                       const std::vector<slab::Profile>& profiles) {
  double logs = 0, columns = 0;
  for (int index = slab::column::rho; index < slab::column::count && degrees.size() == 3; ++index) {
    const double first = largest_difference(profiles[0], profiles[1], index),
                 second = largest_difference(profiles[1], profiles[2], index);
    if (std::min(first, second) < 1e-6 * column_scale(problem, profiles[2], index)) continue;
    logs += std::log(second / first);
    ++columns;
  }
  if (columns == 0) return 2;
  double order = 1.5;
  while (order < 5 &&
         std::exp(logs / columns) < drop(degrees, 2, order) / drop(degrees, 1, order)) {
    order += 0.1;
  }
  return order;
}

// The problem with its results at the positions of `profile`, and nothing more.
cases::Problem at_same_positions(cases::Problem problem, const slab::Profile& profile) {
  problem.output.times.clear();
  problem.output.distribution.clear();
  problem.output.points.reset();
  problem.output.x.clear();
  for (const slab::ProfileRow& row : profile) problem.output.x.push_back(row[slab::column::x]);
  return problem;
}

}  // namespace

void estimate_error(const policy::Plan& plan, const table::CollisionTable& table,
                    const RunControl& control, cases::RunResult& result) {
  const cases::Problem problem = at_same_positions(plan.resolved, result.profile);
  RunControl again;
  again.threads = control.threads;
  again.monitor = control.monitor;
  again.neighbour = result.solution;

  bool complete = true;
  const auto give_up = [&](const char* key, const std::string& why) {
    base::warn(result.warnings, "no_estimate", key, "the error cannot be estimated, as " + why);
    complete = false;
  };
  const auto profile_of = [&](const cases::Problem& other, const char* key) {
    if (!complete) return slab::Profile();
    cases::RunResult outcome = solve(policy::plan_of(other, plan.survey, table), table, again);
    if (outcome.profile.empty()) {
      give_up(key, "the run with another value gave no result: " + outcome.message);
    }
    return std::move(outcome.profile);
  };

  const Refinement velocity = refine_velocity(problem), space = refine_space(problem);
  const slab::Profile finer_velocity = profile_of(velocity.problem, velocity.key);
  const slab::Profile finer_space = profile_of(space.problem, space.key);
  const int M0 = problem.collision.M0.value();
  const std::vector<int> degrees = degrees_to_compare(M0, table);
  if (degrees.size() < 2) give_up("collision.M0", "the table allows no other value");
  std::vector<slab::Profile> by_degree;
  for (const int degree : degrees) {
    cases::Problem other = velocity.problem;
    other.collision.M0 = degree;
    by_degree.push_back(degree == M0 ? finer_velocity : profile_of(other, "collision.M0"));
  }
  if (!complete) return;

  const std::size_t last = degrees.size() - 1;
  const double order = order_in_degree(problem, degrees, by_degree);
  const double error_per_change = std::pow(M0, -order) / drop(degrees, last, order);
  for (int index = slab::column::rho; index < slab::column::count; ++index) {
    const double scale = column_scale(problem, result.profile, index);
    cases::ColumnError error{};
    error.column = static_cast<slab::column::Index>(index);
    error.M0 =
        error_per_change * largest_difference(by_degree[last - 1], by_degree[last], index) / scale;
    error.velocity =
        largest_difference(result.profile, finer_velocity, index) / (1 - velocity.ratio) / scale;
    error.space =
        largest_difference(result.profile, finer_space, index) / (1 - space.ratio) / scale;
    error.error = std::hypot(error.M0, error.velocity, error.space);
    error.limited_by = error.M0 >= std::max(error.velocity, error.space) ? "collision.M0"
                       : error.velocity >= error.space                   ? velocity.key
                                                                         : space.key;
    result.error_estimate.push_back(error);
  }
}

}  // namespace burnett::run
