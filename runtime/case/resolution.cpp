#include "case/resolution.hpp"

#include <cmath>
#include <numeric>

namespace burnett::cases {

Resolution resolution_of(const Problem& problem) {
  const VelocitySettings& velocity = problem.velocity;
  return {problem.collision.M0.value(), velocity.nodes ? *velocity.nodes : velocity.M.value(),
          problem.domain ? problem.domain->cells.value() : 0, problem.solve.cfl.value_or(0)};
}

Problem with_resolution(Problem problem, const Resolution& resolution) {
  problem.collision.M0 = resolution.M0;
  (problem.velocity.nodes ? problem.velocity.nodes : problem.velocity.M) = resolution.velocity;
  if (problem.domain) problem.domain->cells = resolution.cells;
  if (problem.solve.cfl) problem.solve.cfl = resolution.cfl;
  return problem;
}

int most_velocity(const Problem& problem) {
  return problem.velocity.nodes ? most_nodes : most_M;
}

const char* key_of(const Problem& problem, int source) {
  const std::array<const char*, source::count> keys = {
      "collision.M0", problem.velocity.nodes ? "velocity.nodes" : "velocity.M", "domain.cells",
      "solve.cfl"};
  return keys.at(source);
}

// The parts add in squares.
double ColumnError::error() const {
  return std::sqrt(std::inner_product(parts.begin(), parts.end(), parts.begin(), 0.0));
}

}  // namespace burnett::cases
