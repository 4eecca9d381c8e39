// Inverts DG streaming plus a damping rate, node by node, by marching downwind through the cells.
#pragma once

#include <span>

#include "numerics/field.hpp"
#include "slab/streaming.hpp"

namespace burnett::slab {

class Sweep {
 public:
  // The basis, grid and streaming must outlive this. Neither end may be periodic.
  Sweep(const velocity::MixtureBasis& mixture, const Grid& grid, const Streaming& streaming);

  // Replaces r by the d of  damping[species][point] d + v_x dd/dx = r.  Nothing enters but what the
  // walls mirror, which is included because a nearly specular wall would otherwise take a sweep a
  // bounce.
  void solve(std::span<const double> damping, numerics::Field& r);

  // What each node of the last solution brought in through the end at which it enters.
  const double* entering() const { return edges_[2]; }

 private:
  const velocity::MixtureBasis* mixture_;
  const Grid* grid_;
  const Streaming* streaming_;
  numerics::Field response_;  // to a unit value entering
  numerics::Field edges_;     // what leaves of the solution and of the response, and what enters
};

}  // namespace burnett::slab
