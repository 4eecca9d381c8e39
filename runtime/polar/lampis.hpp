// The wall of Cercignani and Lampis on polar nodes.
//
// What it sends back is what a diffuse wall would, plus a memory of how the molecules arrived: its
// kernel applied to what arrives less the wall's Maxwellian of the same flux. That memory has no
// mass, and vanishes in equilibrium, on any nodes.
#pragma once

#include "physics/state.hpp"
#include "physics/surface.hpp"
#include "polar/basis.hpp"

namespace burnett::polar {

class Lampis {
 public:
  // `normal` is a unit vector out of the gas. The basis must outlive this.
  Lampis(const Basis& basis, geometry::Point normal, const physics::Maxwellian& wall,
         const physics::Scattering& scattering);

  // `leaving` is [angle][chain][speed] for the angles that leave the gas, in order. The other two
  // are that for all angles, and only those that enter are written.
  void remember(const double* leaving, const double* maxwellian, double* entering) const;

 private:
  // The nodes of one half, by angle and then speed.
  struct Half {
    Half(const Basis& basis, geometry::Point normal, geometry::Point velocity, double sign);

    std::vector<int> angles;
    Eigen::ArrayXd across, along, flux;  // the velocity in the wall's frame, and the weight
  };

  void scatter(double theta, const physics::Scattering& scattering);
  void correct(double theta, const physics::Scattering& scattering);

  const Basis& basis_;
  Half leaving_, entering_;
  Eigen::MatrixXd kernel_;  // [entering][leaving]: the share of a flux
  Eigen::MatrixXd chains_;  // [leaving][entering]
};

}  // namespace burnett::polar
