// Cercignani and Lampis's wall, in the half-range basis. The expansion centre must have no x
// component.
//
// It factors. Along the wall a molecule keeps the share r = 1 - sigma of its velocity relative to
// it, and gains a normal deviate of variance (1 - r^2) theta. That multiplies each chain by
// r^degree, and then convolves with a Gaussian, which raises degrees and never lowers them.
#pragma once

#include <vector>

#include "velocity/circular_means.hpp"
#include "walls/normal_scattering.hpp"

namespace burnett::walls {

class LampisWall {
 public:
  // The accommodation of the normal energy, from 0 to 1, and of the tangential momentum, from 0 to
  // 2. The other members are as for MaxwellWall.
  LampisWall(const velocity::Basis& basis, int inward, double normal, double tangential);

  void set_wall(const physics::Maxwellian& wall);
  void reflect(const double* gas, double* ghost) const;

 private:
  struct Link {
    int to, from;  // the first nodes of two chains
    double weight;
  };

  const velocity::Basis* basis_;
  int inward_;
  double kept_;
  NormalScattering across_;
  velocity::CircularMeans means_;
  std::vector<Link> links_;  // with room for every pair, of which the first `used_` count
  std::size_t used_ = 0;
};

}  // namespace burnett::walls
