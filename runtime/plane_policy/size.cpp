#include "plane_policy/size.hpp"

#include "plane_policy/tuning.hpp"

namespace burnett::plane_policy {

// Every rank holds the grid, the source, the sums, a few rays, and at the end the solution and the
// results. The ranks share the history, the schedules and the second level.
Size size_of(const plane_io::Problem& problem, const Survey& survey, const Resolution& resolution,
             const geometry::Mesh& mesh) {
  const polar::Modes modes(resolution.M0, survey.moves_along_z);
  const double halves = std::exp2(resolution.refinement);
  const double cells = halves * halves * static_cast<double>(mesh.cells.size());
  double points = 0, traces = 0;
  for (const geometry::Cell& cell : mesh.cells)
    points += halves * halves * plane::Element::of(cell.size(), resolution.degree).size();
  for (const geometry::BoundaryEdge& edge : mesh.edges) {
    const plane_io::Boundary& boundary = problem.boundaries[edge.boundary];
    const plane_io::Wall* wall = diffuse_wall(boundary);
    if (is_specular(boundary) || std::holds_alternative<walls::Periodic>(boundary.rule) ||
        (wall != nullptr && (wall->spin != 0 || wall->temperature.values.size() > 1))) {
      traces += halves * (resolution.degree + 1) * resolution.angles / 2 * (resolution.speeds + 7) *
                static_cast<double>(modes.chains().size());
    }
  }
  const double state = points * modes.size() + traces;
  const double grad = survey.moves_along_z ? 13 : 9;
  const double coarse = grad * std::min(points, 100 + 400 / std::pow(survey.knudsen(), 2));
  constexpr double start = 60e6, number = sizeof(double);
  const int depth = tuned_iteration(problem, survey, points * modes.size()).depth;
  return {modes.size(),
          cells,
          points,
          points * (modes.size() + 4.0 + modes.chains().size()),
          start + 1500 * cells + number * (3 * state + points * (8 * modes.powers() + 60)),
          number * ((2 * depth + 10) * state + points * 2 * grad * grad +
                    coarse * 30 * std::log2(coarse)) +
              20 * cells * resolution.angles};
}

}  // namespace burnett::plane_policy
