// What a wall sends back of what arrives, by either law, less the share that it absorbs.
#pragma once

#include <variant>

#include "physics/surface.hpp"
#include "walls/lampis_wall.hpp"
#include "walls/maxwell_wall.hpp"

namespace burnett::walls {

class WallRule {
 public:
  // The surface is that of one species. `inward` is +1 at the left end and -1 at the right.
  WallRule(const velocity::Basis& basis, int inward, const physics::Surface& surface);

  // Sets the wall's temperature and velocity; the density is ignored.
  void set_wall(const physics::Maxwellian& wall);
  // The state behind the wall, given the gas's at it. Linear in `gas`, and allocates nothing.
  void reflect(const double* gas, double* ghost) const;

  double absorbed() const { return absorbed_; }
  // The share that it mirrors; for Cercignani and Lampis's wall, about what it leaves of a fine
  // feature of the distribution. 1 only for a mirror.
  double mirrored() const { return mirrored_; }

 private:
  int unknowns_;
  double absorbed_, mirrored_;
  std::variant<MaxwellWall, LampisWall> law_;
};

}  // namespace burnett::walls
