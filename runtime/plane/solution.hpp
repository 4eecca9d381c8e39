// A planar flow as the solver leaves it, whole, in the solver's units.
#pragma once

#include "plane/regulators.hpp"

namespace burnett::plane {

struct Solution {
  std::shared_ptr<const Grid> grid;
  polar::Modes modes;
  polar::Tiles moments;       // its rows are [species][mode]
  std::vector<double> edges;  // their unknowns: each species' in turn, then the regulators'
  // These two are not in a checkpoint.
  Loads loads;
  std::vector<Regulators::Setting> settings;  // for each edge point

  physics::Maxwellian state(int species, int point) const {
    return state_of(modes, moments.at(point).from(species * modes.size()));
  }
  // The whole gas, held within bounds.
  physics::Maxwellian gas(const Setup& setup, int point) const {
    std::vector<physics::Component> components(setup.count());
    std::vector<physics::Maxwellian> states(setup.count());
    for (int a = 0; a < setup.count(); ++a) {
      components[a] = setup.species[a].component;
      states[a] = held_in_bounds(setup.collisions, state(a, point));
    }
    return mixture_of(setup.collisions, components, states);
  }
};

}  // namespace burnett::plane
