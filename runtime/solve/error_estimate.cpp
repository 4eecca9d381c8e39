// Each source of error is taken to fall as a power of its resolution. If a second run has
// `ratio` times the error of the first, the first's is their difference over |1 - ratio|.
#include "solve/error_estimate.hpp"

#include <fmt/format.h>

#include <cmath>

#include "solve/gas.hpp"
#include "solve/knob.hpp"
#include "solve/survey.hpp"

namespace burnett {
namespace {

struct Variant {
  Problem problem;
  double ratio;
  const char* key;
};

// A third higher if the table and the basis allow, else a third lower.
Variant vary_degree(Problem problem, const CollisionTable& table) {
  const int M0 = problem.collision.M0.value();
  const int room =
      std::min(table.degree(), problem.velocity.M.value_or(problem.velocity.nodes.value_or(0) - 1));
  const int step = 2 * std::max((M0 + 3) / 6, 1);
  const int other =
      M0 + step <= room || M0 - step < min_table_degree ? std::min(M0 + step, room) : M0 - step;
  problem.collision.M0 = other;
  return {problem, std::pow(static_cast<double>(M0) / other, knob("ORDER", 1.5)), "collision.M0"};
}

// At a wall the Burnett basis converges like 1 / M; all else is much faster.
Variant vary_velocity(Problem problem) {
  VelocitySettings& velocity = problem.velocity;
  if (velocity.nodes) {
    *velocity.nodes += *velocity.nodes / 2;
    return {problem, 0.2, "velocity.nodes"};
  }
  velocity.M.value() *= 2;
  return {problem, has_wall(problem) ? 0.5 : 0.1, "velocity.M"};
}

// Wall layers and fronts keep the order of any scheme to about two.
Variant vary_space(Problem problem) {
  if (!problem.domain) {
    problem.solve.cfl = problem.solve.cfl.value_or(0.1) / 2;
    return {problem, 0.125, "solve.cfl"};
  }
  problem.domain->cells.value() *= 2;
  return {problem, problem.domain->degree == 0 ? 0.5 : 0.25, "domain.cells"};
}

// A column's largest magnitude. One that is zero but for round-off, or for the scheme's error as
// the velocity normal to the walls of a steady channel is, takes the gas's own scale instead.
double column_scale(const Problem& problem, const Profile& profile, int index) {
  const double pressure = profile.front()[column::p],
               speed = std::sqrt(pressure / profile.front()[column::rho]);
  const double natural = index >= column::qx  ? pressure * speed
                         : index >= column::p ? pressure
                                              : speed;
  double largest = 0;
  for (const ProfileRow& row : profile) largest = std::max(largest, std::abs(row[index]));
  if (index == column::rho || index == column::T) return largest;
  const bool at_rest =
      index == column::ux && has_wall(problem) && problem.solve.method != Method::transient;
  return at_rest || largest < 1e-11 * natural ? natural : largest;
}

}  // namespace

void estimate_error(const Problem& resolved, const CollisionTable& table, const RunControl& control,
                    RunResult& result) {
  Problem problem = resolved;
  problem.output.times.clear();
  problem.output.distribution.clear();
  problem.output.points.reset();
  problem.output.x.clear();
  for (const ProfileRow& row : result.profile) problem.output.x.push_back(row[column::x]);

  RunControl again;
  again.threads = control.threads;
  again.on_progress = control.on_progress;
  again.interrupt = control.interrupt;
  again.neighbour = result.solution;

  std::vector<ColumnError> errors;
  for (int index = column::rho; index < column::count; ++index)
    errors.push_back({static_cast<column::Index>(index), 0, 0, 0, 0, ""});
  const std::pair<Variant, double ColumnError::*> variants[] = {
      {vary_degree(problem, table), &ColumnError::M0},
      {vary_velocity(problem), &ColumnError::velocity},
      {vary_space(problem), &ColumnError::space}};
  for (const auto& [variant, part] : variants) {
    const RunResult other = variant.ratio == 1 ? RunResult{} : solve(variant.problem, table, again);
    if (other.profile.empty()) {
      result.warnings.push_back(fmt::format(
          "{}: no error estimate, as the run with another value gave no result: {}", variant.key,
          variant.ratio == 1 ? "the table or the basis allows none" : other.message));
      return;
    }
    for (ColumnError& error : errors) {
      double difference = 0;
      for (std::size_t i = 0; i < other.profile.size(); ++i) {
        difference = std::max(
            difference, std::abs(other.profile[i][error.column] - result.profile[i][error.column]));
      }
      const double size = difference / std::abs(1 - variant.ratio) /
                          column_scale(problem, result.profile, error.column);
      if (size >= std::max({error.M0, error.velocity, error.space})) error.limited_by = variant.key;
      error.*part = size;
      error.error = std::hypot(error.error, size);
    }
  }
  result.error_estimate = std::move(errors);
}

}  // namespace burnett
