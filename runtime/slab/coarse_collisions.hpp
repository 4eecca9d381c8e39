// The collisions of a gas near equilibrium, on the low chain functions of its own Maxwellian.
#pragma once

#include <Eigen/Core>
#include <array>
#include <vector>

#include "slab/flow.hpp"
#include "velocity/local_functions.hpp"

namespace burnett::slab {

// The gas at a point, as the steady iteration takes it.
struct Background {
  velocity::Bulk bulk;
  std::vector<double> densities;  // of each species, in its own units
  double theta;                   // that sets the rates, which may not be the bulk's

  // Of one side of a pair, in the unit of its tensor: for the molecules of that side, or for a
  // change in those of the other.
  double rate(const collision::Pair& pair, int side) const {
    return frequency(pair, side, 1 - side);
  }
  double response(const collision::Pair& pair, int side) const {
    return frequency(pair, side, side);
  }

 private:
  double frequency(const collision::Pair& pair, int side, int counted) const;
};

class CoarseCollisions {
 public:
  // The flow must outlive this.
  CoarseCollisions(const Flow& flow, int degree,
                   const std::vector<velocity::ChainFunction>& functions);

  // The linearised operator on [species][function].
  Eigen::MatrixXd around(const Background& gas) const;

 private:
  // For one side of a pair: its change by its own departure, and by the other's.
  struct Blocks {
    Eigen::MatrixXd own, other;
  };

  const Flow* flow_;
  std::vector<std::array<Blocks, 2>> pairs_;
};

}  // namespace burnett::slab
