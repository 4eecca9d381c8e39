#include "plane/restraint.hpp"

namespace burnett::plane {
namespace {

bool is_safe(const Equations& equations, int species, const State& swept, const State& taken,
             int point) {
  constexpr double cold = 0.1;  // a smaller theta, as in a stream, is no measure of a change
  const double most = equations.setup().tuning.largest_change,
               thin = equations.setup().tuning.thin_share;
  const auto is_near = [&](double a, double b, double floor) {
    return std::min(a, b) + floor >= (1 - most) * (std::max(a, b) + floor);
  };
  const SpeciesSweep& sweep = equations.species()[species];
  const physics::Maxwellian safe = equations.gas_of(species, swept, point),
                            gas = equations.gas_of(species, taken, point);
  const double shift = std::hypot(gas.u[0] - safe.u[0], gas.u[1] - safe.u[1], gas.u[2] - safe.u[2]);
  const double mass = sweep.moments(swept, point)[0];
  return shift * safe.rho < most * std::sqrt(safe.theta + cold) * (safe.rho + thin) &&
         is_near(sweep.moments(taken, point)[0], mass, thin + std::max(-2 * mass, 0.0)) &&
         is_near(gas.rho * gas.theta, safe.rho * safe.theta, thin + cold * safe.rho);
}

}  // namespace

// A species takes the mixture's velocity and temperature: its own are wild where it is scarce.
void add_equilibrium(const Equations& equations, const State& state, double sign, State& target) {
#pragma omp parallel for num_threads(equations.threads()) schedule(static)
  for (int t = 0; t < equations.tiles(); ++t) {
    polar::TileStates gas, own;
    equations.for_each_point(t, [&](int lane, int p) { gas[lane] = equations.gas_at(state, p); });
    for (int a = 0; a < equations.count(); ++a) {
      const SpeciesSweep& species = equations.species()[a];
      own.fill({0, {}, 1});
      equations.for_each_point(t, [&](int lane, int p) {
        own[lane] =
            polar::member_of(gas[lane], equations.setup().species[a].component,
                             std::max(species.moments(state, p)[0], collision::least_density));
      });
      polar::add_unconserved(equations.modes(), own, sign, species.tile_of(target, t));
    }
  }
}

// All species go back alike, or they would slip past each other.
void restrain(const Equations& equations, const State& swept, State& taken) {
#pragma omp parallel for num_threads(equations.threads()) schedule(static)
  for (int p = equations.first_point(); p < equations.end_point(); ++p) {
    for (int halvings = 0; halvings < 10; ++halvings) {
      bool safe = true;
      for (int a = 0; safe && a < equations.count(); ++a)
        safe = is_safe(equations, a, swept, taken, p);
      if (safe) break;
      for (const SpeciesSweep& species : equations.species()) {
        const polar::Lane from = species.moments(swept, p);
        const polar::Lane to = species.moments(taken, p);
        for (int m = 0; m < equations.modes().size(); ++m) to[m] = (to[m] + from[m]) / 2;
      }
    }
  }
  const double most = equations.setup().tuning.largest_change;
  const auto hold_near = [&](std::size_t place, double floor) {
    const double safe = swept.data()[place], room = std::abs(safe) + floor;
    double& value = taken.data()[place];
    value = std::clamp(value, safe - most * room, safe + most / (1 - most) * room);
  };
  const double thin = equations.setup().tuning.thin_share;
  for (const SpeciesSweep& species : equations.species())
    species.for_each_flux([&](int, std::size_t place) { hold_near(place, thin); });
  equations.for_each_setting([&](int, std::size_t place) {
    hold_near(place, thin);
    const double speed = swept.data()[place + 1];
    taken.data()[place + 1] = std::clamp(taken.data()[place + 1], speed - most, speed + most);
  });
}

}  // namespace burnett::plane
