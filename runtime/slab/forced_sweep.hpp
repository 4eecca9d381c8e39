// Sweep's job where a force acts along x. That couples the nodes of a chain, and on the slow ones
// of a thin gas it outweighs both streaming and collisions. So each chain is solved directly, as a
// system that is block tridiagonal in the cells. Chains with the same nodes share their factors.
#pragma once

#include <Eigen/LU>
#include <span>
#include <vector>

#include "slab/flow.hpp"

namespace burnett::slab {

class ForcedSweep {
 public:
  // For the species c. The flow must outlive this.
  ForcedSweep(const Flow& flow, int c, std::span<const double> damping);

  // Replaces that species in r by the d of
  //   damping[point] d + v_x dd/dx + a_x dd/dv_x = r.
  // Nothing enters but what the walls mirror, which is written to `entering`.
  void solve(numerics::Field& r, double* entering) const;

 private:
  // A cell's unknowns are [point][node].
  struct Cell {
    Eigen::PartialPivLU<Eigen::MatrixXd> pivot;
    Eigen::MatrixXd from_right;  // its response to the values at its right neighbour's left face
  };
  struct Group {
    const velocity::NodeSet* set;
    std::vector<int> firsts;           // of its chains
    Eigen::VectorXd entering_rate[2];  // the speed of each node that enters by a side; else 0
    std::vector<Cell> cells;
  };

  void factor(Group& group, const Eigen::MatrixXd& force, std::span<const double> damping) const;
  // The values at one face of a cell, and the rate in a cell due to values outside a face.
  Eigen::MatrixXd trace(int side, const Eigen::MatrixXd& values) const;
  Eigen::MatrixXd lift(const Group& group, int cell, int side, const Eigen::MatrixXd& values) const;
  Eigen::MatrixXd mirrored(const Group& group, int side, const Eigen::MatrixXd& values) const;

  const Grid* grid_;
  int offset_;  // of the species in a state
  std::array<double, 2> mirrored_;
  std::vector<Group> groups_;
};

}  // namespace burnett::slab
