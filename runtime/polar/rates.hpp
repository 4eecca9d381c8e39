// How fast each species collides, per metre at its own unit of speed.
#pragma once

#include "polar/collision_setup.hpp"
#include "polar/grad.hpp"

namespace burnett::polar {

class Rates {
 public:
  using States = std::span<const physics::Maxwellian>;  // of each species

  Rates(collision::CollidingGas gas, int M0, const CollisionSetup& setup);

  // That of a unit of collision::CollidingGas.
  double unit(int a) const { return setup_.unit_rate / gas_.components[a].speed(); }

  // The tail's nominal rates, in that unit.
  struct Nominal {
    double like = 0, unlike = 0;
  };
  Nominal nominal(int a, States states) const;
  // At which a species loses its stress to gases at rest: p / mu in a single gas.
  double stress(int a, States states) const;
  // The fastest rate of its modes.
  double fastest(int a, States states) const;

  // The linearised collisions of Grad's moments, with their sign turned: [species][moment] squared.
  // `shapes` are Maxwellians of one velocity and temperature, about which the changes are taken.
  Eigen::MatrixXd relaxation(std::span<const Grad> grads, States states, States shapes) const;

 private:
  // What one partner does to a species, at unit densities and temperature.
  struct Partner {
    int pair, side;
    double tail, stress, radius;
  };

  const Partner& partner(int a, int b) const { return partners_[a * gas_.components.size() + b]; }
  double pace(int a, int b, States states, double least_theta = 0) const;

  collision::CollidingGas gas_;
  CollisionSetup setup_;
  std::vector<Partner> partners_;
};

}  // namespace burnett::polar
