#include "plane_policy/plan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/match.hpp"
#include "burnett/error.hpp"
#include "plane_policy/size.hpp"
#include "plane_policy/tuning.hpp"

namespace burnett::plane_policy {
namespace {

// Opposite sides have the same points, and list them in opposite directions.
std::vector<int> periodic_partners(const plane_io::Problem& problem, const plane::Grid& grid) {
  const std::vector<plane::EdgePoint>& points = grid.edge_points();
  std::vector<int> partners(points.size(), -1);
  for (int axis = 0; axis < 2 && 2 * axis < std::ssize(problem.boundaries); ++axis) {
    if (!std::holds_alternative<walls::Periodic>(problem.boundaries[2 * axis].rule)) continue;
    std::array<std::vector<int>, 2> sides;
    for (int p = 0; p < std::ssize(points); ++p) {
      if (points[p].boundary / 2 == axis) sides[points[p].boundary % 2].push_back(p);
    }
    const auto position = [&](int p) { return axis == 0 ? points[p].place.y : points[p].place.x; };
    for (std::vector<int>& side : sides) std::ranges::sort(side, {}, position);
    if (!std::ranges::equal(sides[0], sides[1], [&](int a, int b) {
          return std::abs(position(a) - position(b)) < 1e-5 * points[a].length;
        })) {
      throw InputError(fmt::format(
          "boundaries.{}: the mesh differs on the two periodic sides; move the bodies so that they "
          "cross both alike, or neither",
          problem.boundaries[2 * axis].name));
    }
    for (std::size_t i = 0; i < sides[0].size(); ++i) {
      partners[sides[0][i]] = sides[1][i];
      partners[sides[1][i]] = sides[0][i];
    }
  }
  return partners;
}

// Its velocity is made exactly tangent to the mesh.
plane::Wall wall_at(const plane_io::Wall& wall, const plane::EdgePoint& point,
                    const plane::Units& units) {
  physics::Vector3 velocity = wall.velocity_at(point.place);
  const double across = dot({velocity[0], velocity[1]}, point.normal);
  velocity[0] -= across * point.normal.x;
  velocity[1] -= across * point.normal.y;
  const double temperature =
      wall.accommodation > 0 ? wall.temperature.at(point.place) : units.temperature;
  return {units.to_solver({units.density, temperature, velocity}), wall.accommodation};
}

std::vector<plane::EdgeRule> edge_rules(const plane_io::Problem& problem, const plane::Grid& grid,
                                        const plane::Units& units) {
  using plane::EdgeRule;
  const std::vector<int> partners = periodic_partners(problem, grid);
  std::vector<EdgeRule> rules;
  for (const plane::EdgePoint& point : grid.edge_points()) {
    rules.push_back(base::match(
        problem.boundaries[point.boundary].rule,
        [&](const plane_io::Wall& wall) -> EdgeRule { return wall_at(wall, point, units); },
        [&](const cases::Inflow& inflow) -> EdgeRule {
          return plane::Reservoir{units.to_solver(inflow.state.value())};
        },
        [&](walls::Periodic) -> EdgeRule { return plane::Periodic{partners[rules.size()]}; },
        [&](cases::Vacuum) -> EdgeRule {
          return plane::Reservoir{{0, {}, 1}};
        },
        [&](cases::Mirror) -> EdgeRule {
          return plane::Wall{units.to_solver({units.density, units.temperature, {}}), 0};
        }));
  }
  return rules;
}

plane::Units units_of(const plane_io::Problem& problem, const Survey& survey) {
  const double temperature = problem.settings.temperature.value();
  return {std::ranges::max(survey.streams, {}, &physics::GasState::density).density, temperature,
          std::sqrt(survey.gas.theta(temperature)), problem.settings.centre.value()};
}

}  // namespace

void check_nodes(const plane_io::Problem& problem, const Survey& survey,
                 const Resolution& resolution) {
  const polar::Basis basis(
      polar::Modes(resolution.M0, false),
      polar::Nodes(node_layout(problem, survey), resolution.speeds, resolution.angles),
      units_of(problem, survey).drift());
}

plane::Setup make_setup(const plane_io::Problem& problem, const Survey& survey,
                        const Resolution& resolution, std::shared_ptr<const geometry::Mesh> mesh) {
  const plane_io::Settings& settings = problem.settings;
  const plane::Units units = units_of(problem, survey);
  const Size size =
      size_of(problem, survey,
              {resolution.M0, resolution.speeds, resolution.angles, resolution.degree, 0}, *mesh);
  auto grid = std::make_shared<const plane::Grid>(std::move(mesh), resolution.degree);
  return {.grid = grid,
          .rules = edge_rules(problem, *grid, units),
          .units = units,
          .M0 = resolution.M0,
          .moves_along_z = survey.moves_along_z,
          .layout = node_layout(problem, survey),
          .speeds = resolution.speeds,
          .angles = resolution.angles,
          .collisions = tuned_collisions(problem, survey, units),
          .shock_cell = shock_cell(survey, resolution.degree),
          .initial = units.to_solver(problem.initial),
          .closed = survey.closed,
          .tolerance = settings.tolerance.value(),
          .max_steps = settings.max_steps.value(),
          .tuning = tuned_iteration(problem, survey, size.points * size.modes)};
}

}  // namespace burnett::plane_policy
