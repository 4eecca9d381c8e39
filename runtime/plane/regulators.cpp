#include "plane/regulators.hpp"

#include <numbers>

namespace burnett::plane {

Regulators::Regulators(const Setup& setup) : setup_(setup) {
  for (int p = 0; p < std::ssize(setup.grid->edge_points()); ++p) {
    const auto* wall = std::get_if<Wall>(&setup.rule(0, p));
    const auto* reservoir = std::get_if<Reservoir>(&setup.rule(0, p));
    if ((wall != nullptr && wall->adiabatic) || (reservoir != nullptr && reservoir->hold > 0))
      points_.push_back(p);
  }
}

Regulators::Setting Regulators::first_setting(int point) const {
  return {is_wall(point) ? std::get<Wall>(setup_.rule(0, point)).state.theta : 1, 0};
}

physics::Maxwellian Regulators::emitted(int species, int point, Setting setting) const {
  const EdgeRule& rule = setup_.rule(species, point);
  if (const auto* wall = std::get_if<Wall>(&rule)) {
    if (!wall->adiabatic) return wall->state;
    return {1, wall->state.u,
            std::clamp(setting[0], setup_.collisions.least_theta, setup_.collisions.most_theta)};
  }
  const auto* reservoir = std::get_if<Reservoir>(&rule);
  if (reservoir == nullptr) return {0, {}, 0};
  physics::Maxwellian state = reservoir->state;
  const Point gain = setting[1] / setup_.species[species].component.speed() *
                     setup_.grid->edge_points()[point].normal;
  return {
      state.rho * setting[0], {state.u[0] + gain.x, state.u[1] + gain.y, state.u[2]}, state.theta};
}

// A unit of flux carries theta across the wall, and as much along it.
Regulators::Setting Regulators::settle_wall(int point, Setting setting,
                                            std::span<const double> heats,
                                            const Loads& loads) const {
  double heat = 0, conductance = collision::least_density;
  for (int a = 0; a < setup_.count(); ++a) {
    const physics::Component& component = setup_.species[a].component;
    const Wall& wall = std::get<Wall>(setup_.rule(a, point));
    const double unit = component.number * component.speed();
    heat += unit * heats[a];
    conductance += unit * std::max(loads[a][point].arriving, 0.0) *
                   (wall.scattering.normal + wall.tangential_energy());
  }
  const double theta = emitted(0, point, setting).theta;
  return {std::clamp(theta + heat / conductance, std::max(theta / 2, setup_.collisions.least_theta),
                     std::min(2 * theta, setup_.collisions.most_theta)),
          0};
}

Regulators::Leaving Regulators::in_common_units(int species, const Invariants& content) const {
  const physics::Component& component = setup_.species[species].component;
  const double momentum = component.density() * component.speed();
  return {component.density() * content[0], momentum * content[1], momentum * content[2],
          momentum * content[3], component.number * content[4]};
}

// The exact half of the Maxwellians. It need not be the nodes' own: whatever it misses is counted
// with what leaves.
Regulators::Leaving Regulators::entering(int point, Setting setting) const {
  const Point normal = setup_.grid->edge_points()[point].normal;
  Leaving sum = Leaving::Zero();
  for (int a = 0; a < setup_.count(); ++a) {
    const physics::Maxwellian gas = emitted(a, point, setting);
    const double width = std::sqrt(gas.theta), uz = gas.u[2],
                 s = setting[1] / setup_.species[a].component.speed() / width;
    const double mass = gas.rho * std::erfc(s / std::numbers::sqrt2) / 2,
                 edge = gas.rho * std::exp(-s * s / 2) / std::sqrt(2 * std::numbers::pi);
    const double across = width * (s * mass - edge);
    sum += in_common_units(a, {mass, across * normal.x, across * normal.y, mass * uz,
                               (gas.theta * ((3 + s * s) * mass - s * edge) + mass * uz * uz) / 2});
  }
  return sum;
}

Regulators::Leaving Regulators::leaving(int point, Setting setting, const Loads& loads) const {
  Leaving sum = -entering(point, setting);
  for (int a = 0; a < setup_.count(); ++a) sum += in_common_units(a, loads[a][point].content);
  return sum;
}

double Regulators::fastest(int point) const {
  double pressure = 0, mass = 0;
  for (int a = 0; a < setup_.count(); ++a) {
    const physics::Maxwellian& gas = std::get<Reservoir>(setup_.rule(a, point)).state;
    pressure += setup_.species[a].component.number * gas.rho * gas.theta;
    mass += setup_.species[a].component.density() * gas.rho;
  }
  return std::sqrt(5 * pressure / (3 * mass));
}

// The density and the speed are set in turn, which gains a digit each time in a slow flow. Where
// what leaves has more than the pressure by itself, nothing enters.
Regulators::Setting Regulators::settle_opening(int point, Setting setting,
                                               const Leaving& leaving) const {
  constexpr int rounds = 8;
  constexpr double densest = 10;
  const Point normal = setup_.grid->edge_points()[point].normal;
  const double hold = std::get<Reservoir>(setup_.rule(0, point)).hold, limit = fastest(point);
  double wanted = 0;
  for (int a = 0; a < setup_.count(); ++a) {
    const physics::Maxwellian& gas = std::get<Reservoir>(setup_.rule(a, point)).state;
    wanted += setup_.species[a].component.number * gas.rho * gas.theta;
  }
  const auto velocity_of = [&](const Leaving& gas) -> Eigen::Vector3d {
    return gas.segment<3>(1) / std::max(gas[0], 1e-3 * wanted);
  };
  auto& [density, speed] = setting;
  for (int round = 0; round < rounds; ++round) {
    const Leaving unit = entering(point, {1, speed}), gas = leaving + density * unit;
    const Eigen::Vector3d u = velocity_of(gas);
    const double pressure = (2 * gas[4] - u.dot(gas.segment<3>(1))) / 3;
    const double slope =
        (2 * unit[4] - 2 * u.dot(unit.segment<3>(1)) + u.squaredNorm() * unit[0]) / 3;
    const double excess = hold * (pressure / wanted - 1) + (1 - hold) * (density - 1);
    density = std::clamp(density - excess / (hold * slope / wanted + 1 - hold), 0.0, densest);
    const Eigen::Vector3d next = velocity_of(leaving + density * unit);
    speed = std::clamp(hold * dot({next[0], next[1]}, normal), -limit, limit);
  }
  return setting;
}

}  // namespace burnett::plane
