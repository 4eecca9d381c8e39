// What there is to choose about the collisions of a planar flow, and the states that they act on.
//
// Each species counts in the units of its physics::Component. The Maxwellian of a whole mixture has
// the number density for its `rho`, and the mass-mean velocity in the whole gas's thermal speed.
#pragma once

#include <span>

#include "collision/colliding_gas.hpp"
#include "collision/settings.hpp"
#include "polar/frames.hpp"

namespace burnett::polar {

struct CollisionSetup {
  collision::Settings settings;
  double unit_rate;  // p / mu of the expansion's own gas, over its thermal speed, in 1/m
  // Where the moments are wild, as in a near vacuum, the Maxwellian is held within these. That
  // costs no conservation.
  double least_theta, most_theta, fastest;
  double largest_departure;  // of the moments from the Maxwellian's: their norm over the density
  FrameRule frames{1, 1, 1, 1};
  physics::Vector3 acceleration{};  // over the square of that thermal speed, in 1/m
};

// A power law's tensor serves a frame of any temperature. A potential's is exact at only one, so it
// has a ladder of them, and a frame between two rungs takes a mean of their results.
struct Tensors {
  struct Rung {
    double theta;
    collision::CollidingGas gas;  // in the unit of time of the expansion's
  };

  collision::CollidingGas gas;
  std::vector<Rung> ladder{};  // from the coldest; empty if `gas` serves every frame
};

physics::Maxwellian held_in_bounds(const CollisionSetup& setup, physics::Maxwellian state);

// Its velocity is held within the bounds of the heaviest species.
physics::Maxwellian mixture_of(const CollisionSetup& setup,
                               std::span<const physics::Component> components,
                               std::span<const physics::Maxwellian> states);

// A species of this density that has the mixture's velocity and temperature.
physics::Maxwellian member_of(const physics::Maxwellian& mixture,
                              const physics::Component& component, double rho);

// Ahead of a strong shock, the hot molecules from behind die out within a few free paths. A larger
// cell cannot hold that, and undershoots to a negative temperature. So hypersonic gas in such a
// cell collides at only this share of its rate, which thickens the shock and keeps its jumps.
// `coarseness` is the cell's size over the largest that needs none of this at unit density.
double thinning(const physics::Maxwellian& state, geometry::Point centre, double coarseness);

}  // namespace burnett::polar
