// Inverts DG streaming plus a damping rate, node by node, by marching downwind through the cells.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "numerics/field.hpp"
#include "slab/streaming.hpp"

namespace burnett::slab {

// The march of the nodes that move one way. It takes them a vector at a time, and leaves the other
// lanes as they are. Vectors with the same speeds share their cells' inverses.
struct March {
  struct Nodes {
    int first, inverse;
  };

  int side;  // at which they enter
  std::vector<Nodes> vectors;
  numerics::Field inverses;  // [cell][inverse][column][row][lane], in the order of the march
};

class Sweep {
 public:
  // The damping is [species][point]. The basis, grid and streaming must outlive this. Neither end
  // may be periodic.
  Sweep(const velocity::MixtureBasis& mixture, const Grid& grid, const Streaming& streaming,
        std::span<const double> damping);

  // Replaces r by the d of  damping d + v_x dd/dx = r.  Nothing enters but what the walls mirror,
  // which is included because a nearly specular wall would otherwise take a sweep a bounce.
  void solve(numerics::Field& r);

  // What each node of the last solution brought in through the end at which it enters.
  const double* entering() const { return entering_.data(); }

 private:
  // Every node enters with the same value. Returns that with which each leaves.
  std::vector<double> cross(double entering, numerics::Field& r) const;

  const velocity::MixtureBasis* mixture_;
  const Grid* grid_;
  const Streaming* streaming_;
  std::array<March, 2> marches_;
  std::vector<double> entering_;
  // To a unit value entering, and what leaves of that. Empty unless a wall mirrors.
  numerics::Field response_;
  std::vector<double> passed_;
};

}  // namespace burnett::slab
