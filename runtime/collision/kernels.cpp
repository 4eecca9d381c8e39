// Compiles the collision kernels for each instruction set, and picks one at run time.
#include <cassert>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "collision/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "collision/operator-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::collision::HWY_NAMESPACE {

static_assert(tile_vectors * lanes <= widest_tile);

int full_tile() {
  return tile_vectors * lanes;
}

void contract_tile(const Contraction& plan, const double* d, const double* s, double* q,
                   double* scratch) {
  using Real = Pack<tile_vectors>;
  contract(plan, reinterpret_cast<const Real*>(d), reinterpret_cast<const Real*>(s),
           reinterpret_cast<Real*>(q), reinterpret_cast<Real*>(scratch));
}

// In the narrowest tile that holds the points.
template <int V = tile_vectors>
double collide_tile(const CollisionPlan& plan, int points, const double* g, double* rate,
                    double* workspace) {
  if constexpr (V > 1) {
    if (points <= (V - 1) * lanes) return collide_tile<V - 1>(plan, points, g, rate, workspace);
  }
  assert(points >= 1 && points <= V * lanes);
  return CollisionTile<V>(plan, workspace).apply(points, g, rate);
}

double collide(const CollisionPlan& plan, int points, const double* g, double* rate,
               double* workspace) {
  double stiffness = 0;
  while (points > 0) {
    // Tiles of nearly equal width, since a narrow one is slow.
    const int vectors = (points + lanes - 1) / lanes;
    const int tiles = (vectors + tile_vectors - 1) / tile_vectors;
    const int taken = std::min(points, (vectors + tiles - 1) / tiles * lanes);
    stiffness = std::max(stiffness, collide_tile(plan, taken, g, rate, workspace));
    points -= taken;
    g += taken * plan.basis->stride();
    rate += taken * plan.basis->stride();
  }
  return stiffness;
}

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace burnett::collision {

int tile_points() {
  return BURNETT_DISPATCH(full_tile)();
}

void Contraction::apply(const double* d, const double* s, double* q, double* scratch) const {
  assert(simd::is_aligned(d) && simd::is_aligned(s) && simd::is_aligned(q));
  assert(simd::is_aligned(scratch));
  BURNETT_DISPATCH(contract_tile)(*this, d, s, q, scratch);
}

double CollisionOperator::apply(int points, const double* g, double* rate,
                                simd::AlignedVector& workspace) const {
  assert(points >= 0 && simd::is_padded(plan_.basis->stride()));
  assert(std::ssize(workspace) >= plan_.workspace_rows() * tile_points());
  return BURNETT_DISPATCH(collide)(plan_, points, g, rate, workspace.data());
}

}  // namespace burnett::collision
#endif
