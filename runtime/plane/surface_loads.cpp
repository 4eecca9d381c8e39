// The part of the observables that balances: what the boundary takes, and what a force gives.
#include "plane/observables.hpp"

namespace burnett::plane {
namespace {

void add_load(const Setup& setup, int species, int point, const Load& load, SurfaceLoad& sum) {
  const Units units = setup.units_of(species);
  const double frame = units.centre[2] / units.speed;
  const Point push{load.momentum_x, load.momentum_y};
  // The flux of energy, as one sees it who moves so.
  const auto seen_from = [&](Point w, double wz) {
    const double energy =
        load.energy - dot(w, push) - wz * load.momentum_z + (dot(w, w) + wz * wz) / 2 * load.mass;
    return energy * units.pressure() * units.speed;
  };
  const auto* wall = std::get_if<Wall>(&setup.rule(species, point));
  const double at_rest = seen_from({}, -frame), mass = load.mass * units.density * units.speed;
  sum.force[0] += push.x * units.pressure();
  sum.force[1] += push.y * units.pressure();
  sum.force[2] += (load.momentum_z + frame * load.mass) * units.pressure();
  sum.heat_flux +=
      wall == nullptr
          ? at_rest
          : seen_from(units.drift() + Point{wall->state.u[0], wall->state.u[1]}, wall->state.u[2]);
  sum.mass_flux += mass;
  sum.energy_flux += at_rest;
  if (setup.named_species > 0) sum.species_flux[setup.species[species].component.species] = mass;
}

bool emits(const EdgeRule& rule) {
  if (const auto* wall = std::get_if<Wall>(&rule)) return wall->diffuse() > 0 || wall->vapour > 0;
  const auto* reservoir = std::get_if<Reservoir>(&rule);
  return reservoir != nullptr && reservoir->state.rho > 0;
}

}  // namespace

std::vector<SurfaceLoad> surface_loads(const Setup& setup, const Solution& solution) {
  const Regulators regulators(setup);
  std::vector<SurfaceLoad> result(solution.grid->edge_points().size());
  for (int p = 0; p < std::ssize(result); ++p) {
    SurfaceLoad& sum = result[p];
    sum.species_flux.resize(setup.named_species);
    for (int a = 0; a < setup.count(); ++a) {
      add_load(setup, a, p, solution.loads[a][p], sum);
      if (emits(setup.rule(a, p))) {
        sum.temperature =
            regulators.emitted(a, p, solution.settings[p]).theta * setup.units.temperature;
      }
    }
    const Point push{sum.force[0], sum.force[1]}, normal = solution.grid->edge_points()[p].normal;
    sum.pressure = dot(push, normal);
    sum.shear = cross(normal, push);
  }
  return result;
}

Drive drive_of(const Setup& setup, const Solution& solution) {
  const physics::Vector3& acceleration = setup.collisions.acceleration;
  Drive drive;
  for (int p = 0; acceleration != physics::Vector3{} && p < solution.grid->size(); ++p) {
    const Gas gas = gas_of(setup, solution.modes, solution.moments.at(p));
    for (int k = 0; k < 3; ++k) {
      const double force = solution.grid->points()[p].area * gas.rho * acceleration[k] *
                           setup.units.speed * setup.units.speed;
      drive.force[k] += force;
      drive.power += force * gas.velocity[k];
    }
  }
  return drive;
}

}  // namespace burnett::plane
