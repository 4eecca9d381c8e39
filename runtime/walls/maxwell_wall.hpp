// Maxwell's wall: a share of the molecules leaves diffusely, the rest is mirrored. The expansion
// centre must have no x component.
#pragma once

#include <vector>

#include "velocity/basis.hpp"
#include "velocity/maxwellian.hpp"

namespace burnett::walls {

class MaxwellWall {
 public:
  // `inward` is +1 for a wall at the left end and -1 for one at the right.
  MaxwellWall(const velocity::Basis& basis, int inward, double accommodation);

  // Sets the wall's temperature and velocity; the density is ignored.
  void set_wall(const physics::Maxwellian& wall);

  // The state behind the wall, given the gas's at it. The upwind flux between the two carries no
  // mass. Linear in `gas`, and allocates nothing.
  void reflect(const double* gas, double* ghost) const;

  double accommodation() const { return accommodation_; }

 private:
  void reflect_burnett(const double* gas, double* ghost) const;
  void reflect_half_range(const double* gas, double* ghost) const;

  const velocity::Basis* basis_;
  int inward_;
  double accommodation_;
  std::vector<double> emitted_;  // for a wall of unit density
  // Burnett basis, for each node set: from the even part at the non-negative nodes to the odd part
  // at the positive ones, column by column.
  std::vector<std::vector<double>> half_moments_;
  std::vector<double> factors_, profile_;  // scratch for set_wall
};

}  // namespace burnett::walls
