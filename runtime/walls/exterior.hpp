// A boundary's rule on the nodes of a basis, for one species: what lies outside, given the gas
// inside.
#pragma once

#include <variant>
#include <vector>

#include "physics/scaling.hpp"
#include "walls/boundary.hpp"
#include "walls/emission.hpp"
#include "walls/wall_rule.hpp"

namespace burnett::walls {

class Exterior {
 public:
  // The normal must lie along x. The basis must outlive this.
  Exterior(const Boundary& boundary, const velocity::Basis& basis, const physics::Scaling& scaling);

  // If so, the mesh supplies what lies outside.
  bool is_periodic() const { return std::holds_alternative<Periodic>(rule_); }
  // The rule by which it sends back what arrives; null if it is no wall.
  const WallRule* wall() const { return std::get_if<WallRule>(&rule_); }
  // The share that it mirrors.
  double mirrored() const { return wall() != nullptr ? wall()->mirrored() : 0; }
  // What enters whatever arrives; at a wall, its vapour.
  const std::vector<double>& source() const {
    return wall() != nullptr ? vapour_.state() : source_;
  }

  // In the solver's units. Like the next three, it allocates nothing.
  void set_time(double time);
  // Of an adiabatic wall.
  void set_temperature(double theta);
  // The upwind flux between the two states is that through the boundary.
  void outside(const double* inside, double* outside) const;
  // What a wall takes from this gas, in its own frame. `scratch` has the room of a state.
  double heat_taken(const double* inside, double* scratch) const;

 private:
  struct Open {};

  void set_wall(const physics::Maxwellian& state);

  Boundary boundary_;
  const velocity::Basis* basis_;
  physics::Scaling scaling_;
  std::variant<Periodic, Open, WallRule> rule_;
  std::vector<double> source_;
  Emission vapour_;
  physics::Maxwellian state_;  // of a wall
  bool varies_ = false;
};

}  // namespace burnett::walls
