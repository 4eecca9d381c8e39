// The speeds lie along the vector lanes. Each vector of them has one factorisation, which serves
// all the chains.
#include "plane/cell_sweep.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "plane/cell_sweep.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "plane/cell_solver-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::plane::HWY_NAMESPACE {

template <int Degree>
void sweep_with_degree(const RaySweep& ray, double* scratch) {
  CellSolver<3, Degree> triangle(ray, scratch);
  CellSolver<4, Degree> quadrilateral(ray, scratch);
  for (const Schedule::Visit& visit : ray.schedule.visits) {
    if (ray.grid.mesh().cells[visit.cell].size() == 3) {
      triangle.solve(visit);
    } else {
      quadrilateral.solve(visit);
    }
  }
}

void sweep(const RaySweep& ray, double* scratch) {
  (ray.grid.degree() == 1 ? sweep_with_degree<1> : sweep_with_degree<2>)(ray, scratch);
}

}  // namespace burnett::plane::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace burnett::plane {

std::size_t scratch_size(const Grid& grid, const polar::Basis& basis, int slots) {
  const std::size_t side = grid.degree() + 1;
  return side * slots * basis.ray_size() +
         side * side * (basis.ray_size() + basis.chains() + basis.modes().powers());
}

void sweep_cells(const RaySweep& ray, simd::AlignedVector& scratch) {
  assert(scratch.size() >= scratch_size(ray.grid, ray.basis, ray.schedule.slots));
  assert(ray.powers.rows == ray.basis.modes().powers() && simd::is_padded(ray.basis.stride()));
  BURNETT_DISPATCH(sweep)(ray, scratch.data());
}

}  // namespace burnett::plane
#endif
