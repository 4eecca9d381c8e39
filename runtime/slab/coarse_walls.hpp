// The walls as the coarse level sees them. Fluxes are coarse vectors, and count in +x.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "slab/coarse_space.hpp"

namespace burnett::slab {

class CoarseWall {
 public:
  // That end must be a wall. The flow must outlive this.
  CoarseWall(const Flow& flow, const CoarseSpace& space, int side);

  // From the unknowns of the cell at the wall to the flux that it sends back, given that which
  // arrives.
  Eigen::MatrixXd matrix(const CoarseSpace& space, const Eigen::MatrixXd& arriving) const;
  // What the true wall sends back for this change of the gas at it, beyond `known`.
  Eigen::VectorXd reflected(const CoarseSpace& space, const std::vector<double>& gas,
                            const double* known) const;

 private:
  // Of the nodes that enter through a side.
  Eigen::VectorXd flux(const CoarseSpace& space, int side, std::vector<double> state) const;
  void find_adiabatic_term(const CoarseSpace& space);

  const Flow* flow_;
  int side_, point_;
  std::vector<walls::WallRule> rules_;  // for each species
  // An adiabatic wall warms until it returns what heat it would take: the heat in a flux, and the
  // flux that returns a unit of it. Empty for other walls.
  Eigen::RowVectorXd heat_;
  Eigen::VectorXd warming_;
};

}  // namespace burnett::slab
