// Solves (v . grad + nu) f = source for all the speeds and chains of one angle, by the upwind
// discontinuous Galerkin method, cell after cell. With n the outward normal and phi_i the function
// of point i, each speed s has
//   sum_sides (direction . n) phi_i f_upwind - sum_q area_q (direction . grad phi_i) f_q
//       + area_i nu_i f_i / s = area_i source_i / s.
// The values of f are summed over the speeds and dropped.
#pragma once

#include "plane/schedule.hpp"
#include "polar/distribution.hpp"

namespace burnett::plane {

struct RaySweep {
  const Grid& grid;
  const polar::Basis& basis;
  int angle;
  const Schedule& schedule;
  polar::TileView<const double> source;
  // Comes as the source's polynomials along the ray, and leaves as the sums over the speeds:
  //   powers[k, r] = sum_s weight_s s^r f_k(s).
  polar::TileView<double> powers;
  // [edge point][chain][speed]. Comes with what enters the gas, and gets what leaves it.
  double* edge_values;
};

// For a schedule with that many slots.
std::size_t scratch_size(const Grid& grid, const polar::Basis& basis, int slots);
void sweep_cells(const RaySweep& ray, simd::AlignedVector& scratch);

// Its slow twin, which needs nothing in `powers`.
void sweep_cells_plainly(const RaySweep& ray);

}  // namespace burnett::plane
