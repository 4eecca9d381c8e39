// A boundary's rule on the nodes of a basis: what lies outside, given the gas inside.
#pragma once

#include <variant>
#include <vector>

#include "physics/scaling.hpp"
#include "walls/boundary.hpp"
#include "walls/maxwell_wall.hpp"

namespace burnett::walls {

class Exterior {
 public:
  // The normal must lie along x. The basis must outlive this.
  Exterior(const Boundary& boundary, const velocity::Basis& basis, const physics::Scaling& scaling);

  // If so, the mesh supplies what lies outside.
  bool is_periodic() const { return std::holds_alternative<Periodic>(rule_); }
  // The rule by which it sends back what arrives; null if it sends nothing back.
  const MaxwellWall* wall() const { return std::get_if<MaxwellWall>(&rule_); }
  // The share that it mirrors.
  double mirrored() const { return wall() != nullptr ? 1 - wall()->accommodation() : 0; }
  // What enters whatever arrives; zero at a wall.
  const std::vector<double>& source() const { return source_; }

  // In the solver's units. Like the next, it allocates nothing.
  void set_time(double time);
  // The upwind flux between the two states is that through the boundary.
  void outside(const double* inside, double* outside) const;

 private:
  struct Open {};

  Boundary boundary_;
  physics::Scaling scaling_;
  std::variant<Periodic, Open, MaxwellWall> rule_;
  std::vector<double> source_;
  bool varies_ = false;
};

}  // namespace burnett::walls
