#include "collision/colliding_gas.hpp"

#include <utility>

namespace burnett::collision {

CollidingGas::CollidingGas(const table::CollisionTable& table)
    : components(1), pairs{{{0, 0}, table, {1, 1}, 1 - table.model().omega}} {}

CollidingGas::CollidingGas(const physics::GasProperties& gas, const physics::GasTables& tables,
                           std::vector<physics::Component> present, double temperature, int M0)
    : components(std::move(present)) {
  const double viscosity = gas.first_viscosity(temperature);
  for (int b = 0; b < std::ssize(components); ++b) {
    for (int a = 0; a <= b; ++a) {
      const auto sides =
          components[a].mass >= components[b].mass ? std::array{a, b} : std::array{b, a};
      const physics::Component &first = components[sides[0]], &second = components[sides[1]];
      const physics::PairProperties& law = gas.pair(first.species, second.species);
      const double rate = viscosity / law.first_viscosity(temperature);
      pairs.push_back(
          {sides,
           tables.pair(first.species, second.species).at(temperature / law.temperature_unit(), M0),
           {rate * second.number, rate * first.number},
           1 - law.omega(temperature)});
    }
  }
}

}  // namespace burnett::collision
