#include "plane_policy/size.hpp"

#include <algorithm>

#include "plane/world.hpp"
#include "plane_policy/tuning.hpp"

namespace burnett::plane_policy {

namespace {

// The second level's functions of space, if the gas were as dense everywhere as it may get.
double coarse_size(const Survey& survey, const plane::Tuning& tuning, const Resolution& resolution,
                   const geometry::Mesh& mesh) {
  const double halves = std::exp2(resolution.refinement);
  const double free_path = survey.free_path / (survey.mach > 1 ? 4 : 1.3);
  double size = 100;
  for (const geometry::Cell& cell : mesh.cells) {
    plane::CellShape shape{cell.size(), {}, {}};
    for (int k = 0; k < cell.size(); ++k) shape.corners[k] = mesh.vertices[cell.corners[k]];
    const double thickness = shape.diameter() / halves / free_path;
    const int degree = thickness > tuning.thickness[1] ? resolution.degree : 1;
    size += halves * halves *
            (thickness > tuning.thickness[0]
                 ? plane::Element::of(cell.size(), degree).size()
                 : std::min(std::pow(2 * thickness / tuning.thickness[0], 2), 1.0));
  }
  return size;
}

}  // namespace

// Every rank holds the grid, the source, the sums, a few rays, and at the end the solution and the
// results. The ranks share the history, the schedules and the second level.
Size size_of(const plane_io::Problem& problem, const Survey& survey, const Resolution& resolution,
             const geometry::Mesh& mesh) {
  const polar::Modes modes(resolution.M0, survey.moves_along_z);
  const double halves = std::exp2(resolution.refinement);
  const double cells = halves * halves * static_cast<double>(mesh.cells.size());
  const double species = static_cast<double>(survey.components.size());
  const double along = halves * (resolution.degree + 1);  // the points of an edge
  const double half = 0.5 * resolution.angles * (resolution.speeds + 7) *
                      static_cast<double>(modes.chains().size());
  double points = 0, traces = 0, kernels = 0;
  for (const geometry::Cell& cell : mesh.cells)
    points += halves * halves * plane::Element::of(cell.size(), resolution.degree).size();
  for (const geometry::BoundaryEdge& edge : mesh.edges) {
    const plane_io::Boundary& boundary = problem.boundaries[edge.boundary];
    const plane_io::Wall* wall = diffuse_wall(boundary);
    if (wall != nullptr) {
      const auto is_lampis = [](const physics::Scattering& law) {
        return law.law == physics::Scattering::Law::cercignani_lampis;
      };
      const bool varies =
          wall->spin != 0 || wall->temperature.values.size() > 1 || wall->surface.adiabatic;
      if (std::ranges::any_of(wall->surface.scattering, is_lampis)) {
        traces += 2 * along * half;
        kernels += (varies || edge.bulge != Point{} ? along : 1) *
                   std::pow(resolution.angles * resolution.speeds / 2, 2);
      }
      if (varies && !is_specular(boundary)) traces += along * half;
    }
    if (is_specular(boundary) || std::holds_alternative<walls::Periodic>(boundary.rule) ||
        boundary.is<plane_io::Opening>())
      traces += along * half;
  }
  const int unknowns = static_cast<int>(species) * modes.size();
  const double state = points * unknowns + species * traces;
  const double grad = species * (survey.moves_along_z ? 13 : 9);
  const plane::Tuning tuning = tuned_iteration(problem, survey, points * unknowns);
  const double coarse = grad * coarse_size(survey, tuning, resolution, mesh);
  constexpr double number = sizeof(double);
  const double start = plane::cluster() != nullptr ? 85e6 : 30e6;
  return {unknowns,
          cells,
          points,
          points * (modes.size() + 4.0 + modes.chains().size()),
          start + 1500 * cells +
              number * (3 * state + species * (kernels + points * (8 * modes.powers() + 60))),
          number * ((tuning.depth + 12) * state + points * 2 * grad * grad +
                    coarse * 45 * species * std::log2(coarse)) +
              20 * species * cells * resolution.angles};
}

}  // namespace burnett::plane_policy
