// The boundary as the second level sees it. A change is known by Grad's moments of each species in
// turn, and what crosses the boundary by their fluxes.
#pragma once

#include "plane/background.hpp"

namespace burnett::plane {

struct CoarseEdge {
  // About the background, and the regulator's setting of the last sweep.
  CoarseEdge(const Equations& equations, std::span<const polar::Grad> grads,
             const Background& background, int point);

  // The fluxes that leave for a change of the gas, less those that come back here.
  Eigen::MatrixXd net_outflow() const;

  struct Species {
    physics::Maxwellian gas;
    polar::Grad::Matrix to_local, outflow;
    // What a wall returns for each unit of the mass that arrives, and for the fluxes of the traces.
    polar::Grad::Vector returned;
    polar::Grad::Matrix reflected;
  };
  std::vector<Species> species;

  // Empty unless it has a regulator: the change of its setting for one of the gas, and the fluxes
  // that enter for that.
  Eigen::Matrix2Xd gain;
  Eigen::MatrixX2d response;

 private:
  void regulate_wall(const Equations& equations, std::span<const polar::Grad> grads, int point);
  void regulate_opening(const Equations& equations, std::span<const polar::Grad> grads, int point);
};

}  // namespace burnett::plane
