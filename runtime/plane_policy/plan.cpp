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

// At its limits, Cercignani and Lampis's wall is the diffuse one and the mirror.
physics::Scattering simplest(const physics::Scattering& law) {
  const bool at_limit = law.normal == law.tangential && (law.normal == 0 || law.normal == 1);
  return at_limit ? physics::Scattering::maxwell(law.normal) : law;
}

// Its velocity is made exactly tangent to the mesh.
plane::Wall wall_at(const plane_io::Wall& wall, const plane::EdgePoint& point, const Survey& survey,
                    int species, const plane::Units& units) {
  physics::Vector3 velocity = wall.velocity_at(point.place);
  const double across = dot({velocity[0], velocity[1]}, point.normal);
  velocity[0] -= across * point.normal.x;
  velocity[1] -= across * point.normal.y;
  const double temperature = wall.surface.accommodation() > 0
                                 ? survey.temperature_of(wall, point.place)
                                 : units.temperature;
  const physics::Surface surface = wall.surface.of_species(species);
  plane::Wall rule{units.to_solver({units.density, temperature, velocity}),
                   simplest(surface.scattering[0])};
  rule.adiabatic = surface.adiabatic;
  if (surface.vapour) {
    rule.absorbed = surface.vapour->coefficients[0];
    rule.vapour = rule.absorbed * surface.vapour->pressure / units.pressure() / rule.state.theta;
  }
  return rule;
}

std::vector<plane::EdgeRule> edge_rules(const plane_io::Problem& problem, const Survey& survey,
                                        const plane::Grid& grid, int species,
                                        const plane::Units& units) {
  using plane::EdgeRule;
  const std::vector<int> partners = periodic_partners(problem, grid);
  const auto own_part = [&](const physics::GasState& state) {
    return units.to_solver(survey.gas.part(state, species));
  };
  std::vector<EdgeRule> rules;
  for (const plane::EdgePoint& point : grid.edge_points()) {
    rules.push_back(base::match(
        problem.boundaries[point.boundary].rule,
        [&](const plane_io::Wall& wall) -> EdgeRule {
          return wall_at(wall, point, survey, species, units);
        },
        [&](const cases::Inflow& inflow) -> EdgeRule {
          return plane::Reservoir{own_part(inflow.state.value())};
        },
        [&](const plane_io::Opening& opening) -> EdgeRule {
          return plane::Reservoir{own_part(opening.reservoir), hold_of(survey, opening.reservoir)};
        },
        [&](walls::Periodic) -> EdgeRule { return plane::Periodic{partners[rules.size()]}; },
        [&](cases::Vacuum) -> EdgeRule {
          return plane::Reservoir{{0, {}, 1}};
        },
        [&](cases::Mirror) -> EdgeRule {
          return plane::Wall{units.to_solver({units.density, units.temperature, {}}),
                             physics::Scattering::maxwell(0)};
        }));
  }
  return rules;
}

plane::Units units_of(const plane_io::Problem& problem, const Survey& survey) {
  const double temperature = problem.settings.temperature.value();
  return {survey.reference.density, temperature, std::sqrt(survey.gas.theta(temperature)),
          problem.settings.centre.value()};
}

// Where a species can leave, its initial density is only a start, and may be far too high.
std::vector<plane::Species> species_of(const plane_io::Problem& problem, const Survey& survey,
                                       const plane::Grid& grid) {
  const double whole = problem.initial.density / survey.gas.mass(problem.initial) /
                       (survey.reference.density / survey.gas.mass());
  std::vector<plane::Species> all;
  for (const physics::Component& component : survey.components) {
    const plane::Units units = units_of(problem, survey).of(component);
    const bool kept = survey.kept[component.species];
    physics::Maxwellian initial =
        units.to_solver(survey.gas.part(problem.initial, component.species));
    if (!kept && !problem.gas.ids().empty()) initial.rho = std::min(initial.rho, whole);
    all.push_back({component, edge_rules(problem, survey, grid, component.species, units),
                   node_layout(problem, survey, component), initial, kept});
  }
  return all;
}

}  // namespace

void check_nodes(const plane_io::Problem& problem, const Survey& survey,
                 const Resolution& resolution) {
  for (const physics::Component& component : survey.components) {
    const polar::Basis basis(
        polar::Modes(resolution.M0, false),
        polar::Nodes(node_layout(problem, survey, component), resolution.speeds, resolution.angles),
        units_of(problem, survey).of(component).drift());
  }
}

polar::Tensors make_tensors(const Survey& survey, const physics::GasTables& tables,
                            const plane::Setup& setup) {
  const double temperature = setup.units.temperature;
  const auto gas_at = [&](double theta) {
    return collision::CollidingGas(survey.gas, tables, survey.components, theta * temperature,
                                   setup.M0);
  };
  polar::Tensors tensors{gas_at(1)};
  table::TemperatureRange range{0, HUGE_VAL};
  for (const collision::Pair& pair : tensors.gas.pairs) {
    if (!pair.table.model().is_potential()) continue;
    const double unit = survey.gas
                            .pair(survey.components[pair.components[0]].species,
                                  survey.components[pair.components[1]].species)
                            .temperature_unit();
    const auto [low, high] = pair.table.temperature_range();
    const auto [least, most] = range;
    range = {std::max(least, low * unit), std::min(most, high * unit)};
  }
  const auto [least, most] = range;
  if (most == HUGE_VAL || setup.collisions.frames.least_theta >= 1) return tensors;
  for (const double theta : frame_ladder) {
    if (theta != 1 && (theta * temperature <= least || theta * temperature >= most)) continue;
    collision::CollidingGas gas = theta == 1 ? tensors.gas : gas_at(theta);
    const double rate = theta * survey.gas.first_viscosity(temperature) /
                        survey.gas.first_viscosity(theta * temperature);
    for (collision::Pair& pair : gas.pairs)
      pair.weights = {rate * pair.weights[0], rate * pair.weights[1]};
    tensors.ladder.push_back({theta, std::move(gas)});
  }
  return tensors;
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
          .units = units,
          .species = species_of(problem, survey, *grid),
          .named_species = static_cast<int>(problem.gas.ids().size()),
          .M0 = resolution.M0,
          .moves_along_z = survey.moves_along_z,
          .speeds = resolution.speeds,
          .angles = resolution.angles,
          .collisions = tuned_collisions(problem, survey, units),
          .shock_cell = shock_cell(survey, resolution.degree),
          .tolerance = settings.tolerance.value(),
          .max_steps = settings.max_steps.value(),
          .tuning = tuned_iteration(problem, survey, size.points * size.modes)};
}

}  // namespace burnett::plane_policy
