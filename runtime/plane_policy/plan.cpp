#include "plane_policy/plan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/match.hpp"
#include "burnett/error.hpp"
#include "plane_policy/knob.hpp"
#include "policy/tuning.hpp"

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

// Study `planar_scan`. A large state, of that many numbers, keeps a shorter history.
plane::Tuning tuned(const Survey& survey, double state) {
  return {.depth = state < 1e7 ? int(knob("K_DEPTH", 15)) : 8,
          .patience = 150,
          .mode_weight = 0.6,
          .thin_share = 0.01,
          .drift = knob("K_DRIFT", 0.2),
          .least_age = int(knob("K_AGE", 4)),
          .round_off = 1e-11,
          .largest_change = knob("K_CHANGE", 0.5),
          .flow_length = survey.length,
          .inertia = knob("K_INERTIA", 1e-3) * std::min(survey.knudsen(), 1.0),
          .caution = knob("K_CAUTION", 3),
          .setback = 100,
          .escape = knob("K_ESCAPE", 3),
          .rate_share = knob("K_RATE", 0.4),
          .warmth = knob("K_WARM", 0.06),
          .thickness = {knob("K_T1", 0.3), knob("K_T2", 3)}};
}

}  // namespace

void check_nodes(const plane_io::Problem& problem, const Survey& survey,
                 const Resolution& resolution) {
  const polar::Basis basis(
      polar::Modes(resolution.M0, false),
      polar::Nodes(node_layout(problem, survey), resolution.speeds, resolution.angles),
      units_of(problem, survey).drift());
}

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
  const double coarse = std::min(points, 100 + 4 * std::pow(1 / survey.knudsen(), 2) * 100) * grad;
  constexpr double start = 60e6, number = sizeof(double);
  const int depth = tuned(survey, state).depth;
  return {modes.size(),
          cells,
          points,
          points * (modes.size() + 4.0 + modes.chains().size()),
          start + 1500 * cells + number * (3 * state + points * (8 * modes.powers() + 60)),
          number * ((2 * depth + 10) * state + points * 2 * grad * grad +
                    coarse * 30 * std::log2(coarse)) +
              20 * cells * resolution.angles};
}

plane::Setup make_setup(const plane_io::Problem& problem, const Survey& survey,
                        const Resolution& resolution, std::shared_ptr<const geometry::Mesh> mesh) {
  const plane_io::Settings& settings = problem.settings;
  const plane::Units units = units_of(problem, survey);
  const double temperature = units.temperature;
  const double state = 1.0 * mesh->cells.size() * std::pow(resolution.degree + 1, 2) *
                       polar::Modes(resolution.M0, survey.moves_along_z).size();
  const double coldest =
      std::ranges::min(survey.all_states(), {}, &physics::GasState::temperature).temperature;
  auto grid = std::make_shared<const plane::Grid>(std::move(mesh), resolution.degree);
  cases::Problem slab;
  slab.gas = problem.gas;
  collision::Fit fit = policy::tuned_fit(slab);
  fit.top_from = std::max(fit.top_from, knob("K_TOP", 0) / resolution.M0);

  return {.grid = grid,
          .rules = edge_rules(problem, *grid, units),
          .units = units,
          .M0 = resolution.M0,
          .moves_along_z = survey.moves_along_z,
          .layout = node_layout(problem, survey),
          .speeds = resolution.speeds,
          .angles = resolution.angles,
          .collisions = {.settings = {settings.collision.tail.value(), fit},
                         .unit_rate =
                             units.density * units.speed / survey.gas.first_viscosity(temperature),
                         .least_theta = (survey.has_vacuum ? 0.1 : 0.4) * coldest / temperature,
                         .most_theta = collision::hottest_theta,
                         .fastest = collision::fastest_velocity, .largest_departure = knob("K_BIG", 10), .frames = {survey.heat_ratio > 3 ? knob("K_FL", 0.25) : 1, knob("K_FH", 1.3), knob("K_FD", 1.5), knob("K_FF", 1.2)}},
          .shock_cell = survey.closed || survey.mach < 2.5 || survey.heated.empty() ? HUGE_VAL : (resolution.degree == 1 ? knob("K_SC1", 2) : knob("K_SC2", 4)) * survey.free_path,
          .initial = units.to_solver(problem.initial),
          .closed = survey.closed,
          .tolerance = settings.tolerance.value(),
          .max_steps = settings.max_steps.value(),
          .tuning = tuned(survey, state)};
}

}  // namespace burnett::plane_policy
