// Inverts DG streaming plus a damping rate, node by node, by marching downwind through the cells.
#pragma once

#include <span>

#include "space/field.hpp"
#include "space/streaming.hpp"

namespace burnett {

class Sweep {
 public:
  // The basis, grid and streaming must outlive this. Neither end may be periodic.
  Sweep(const Basis& basis, const Grid& grid, const Streaming& streaming);

  // Replaces r by the d of  damping[point] d + v_x dd/dx = r.  Nothing enters but what the walls
  // mirror, which is included because a nearly specular wall would otherwise take a sweep a bounce.
  void solve(std::span<const double> damping, Field& r);

  // What each node of the last solution brought in through the end at which it enters.
  const double* entering() const { return edges_[2]; }

 private:
  const Basis* basis_;
  const Grid* grid_;
  const Streaming* streaming_;
  Field response_;  // to a unit value entering
  Field edges_;     // what leaves of the solution and of the response, and what enters
};

}  // namespace burnett
