// The term -a . df/dc of a force on every molecule.
//
// Across x it raises the degree of a chain by one, so the chains that are left out still never act
// on the others. Along x it acts within each chain: as the Hermite derivative, or in the half-range
// basis by Galerkin's method on each half, with the upwind flux at c_x = 0. The moments of every
// polynomial that the basis holds change exactly as they should.
#pragma once

#include <vector>

#include "physics/state.hpp"
#include "velocity/basis.hpp"

namespace burnett::velocity {

class Acceleration {
 public:
  // rate[to + i] += weight sum_j matrix[j][i] g[from + j]. With no matrix, it is the identity.
  struct Block {
    int to, from, rows, columns;
    double weight;
    int matrix;  // or -1
  };

  // `a` is in thermal speeds per unit of time, and must respect the symmetry of the basis.
  Acceleration(const Basis& basis, const physics::Vector3& a);

  // For this many states, `stride` apart. Allocates nothing.
  void add(int points, int stride, const double* g, double* rate) const;
  // Its plain twin, for one state.
  void add_plainly(const double* g, double* rate) const;

  const physics::Vector3& value() const { return a_; }
  // The matrix within a chain of this node set, column by column, which a_x multiplies. Only if
  // a_x is not zero.
  const std::vector<double>& normal_matrix(int node_set) const { return matrices_[node_set]; }
  // About the fastest rate at which it changes a state.
  double stiffness() const { return stiffness_; }

 private:
  void add_normal_blocks(const Basis& basis);
  void add_sideways_blocks(const Basis& basis);

  physics::Vector3 a_;
  double stiffness_;
  std::vector<Block> blocks_;
  std::vector<std::vector<double>> matrices_;
};

}  // namespace burnett::velocity
