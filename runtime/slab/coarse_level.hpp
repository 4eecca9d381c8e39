// The second level of the steady solver. A sweep carries a change one free path; this carries what
// the sweep leaves behind across the whole domain, by solving the linearised DG equations directly
// in the coarse space.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "slab/coarse_walls.hpp"
#include "slab/mass_pin.hpp"

namespace burnett::slab {

class CoarseLevel {
 public:
  // `inertia` is one over the length of a backward Euler step; zero for the steady equations. The
  // flow and the pins must outlive this.
  CoarseLevel(const Flow& flow, CoarseSpace space, const std::vector<MassPin>& pins,
              double inertia);

  // Improves the change d that a sweep found with this damping and these entering values, and with
  // or without the force across x.
  void correct(std::span<const double> damping, const double* entering, bool force_swept,
               numerics::Field& d) const;

 private:
  // The blocks of a cell. Neighbours meet only through the flux at a face, so the blocks off the
  // diagonal have the rank of one point: the lift of that flux.
  struct Cell {
    numerics::LuFactors pivot;   // the diagonal block, after elimination
    Eigen::MatrixXd sends[2];    // the flux out through its left and right face
    Eigen::MatrixXd from_right;  // pivot^-1 times the lift of a flux entering there
  };

  // Also sets what the cell sends.
  Eigen::MatrixXd diagonal_block(int cell);
  // The matrix of the term of this acceleration, which is the same at every point.
  Eigen::MatrixXd force_matrix(const physics::Vector3& acceleration) const;
  // Adds `share` of the rate at a cell's points due to a flux in +x through one of its faces.
  void lift(int cell, int side, double share, const numerics::Input& flux,
            const numerics::Output& rate) const;
  // Each column is a cell.
  void solve(Eigen::MatrixXd& rates) const;
  // The mass that each pin watches.
  Eigen::VectorXd masses(const Eigen::MatrixXd& coarse) const;

  const Flow* flow_;
  CoarseSpace space_;
  double inertia_;
  std::vector<Cell> cells_;
  std::array<std::optional<CoarseWall>, 2> walls_;
  Eigen::MatrixXd force_, sideways_force_;  // empty without one
  const std::vector<MassPin>* pins_;
  std::vector<Eigen::MatrixXd> pin_responses_;  // to each one's source, for a unit lack of mass
  Eigen::MatrixXd pin_gains_;                   // from the masses without them to those lacks
};

}  // namespace burnett::slab
