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

void contract_tile(const Contraction& plan, const std::array<const double*, 4>& factors, double* q0,
                   double* q1, double* scratch) {
  using Real = Pack<tile_vectors>;
  const auto in = [&](int k) { return reinterpret_cast<const Real*>(factors[k]); };
  contract<tile_vectors>(plan, {in(0), in(1), in(2), in(3)}, reinterpret_cast<Real*>(q0),
                         reinterpret_cast<Real*>(q1), reinterpret_cast<Real*>(scratch));
}

// In the narrowest tile that holds the points.
template <int V = tile_vectors>
double collide_tile(const CollisionPlan& plan, int points, const double* g, double* rate,
                    double* workspace) {
  if constexpr (V > 1) {
    if (points <= (V - 1) * lanes) return collide_tile<V - 1>(plan, points, g, rate, workspace);
  }
  assert(points >= 1 && points <= V * lanes);
  auto* rows = reinterpret_cast<Pack<V>*>(workspace);
  if (plan.components.size() == 1) return collide_single_gas(plan, points, g, rate, rows);
  return MixtureTile<V>(plan, rows).apply(points, g, rate);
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
    g += taken * plan.stride();
    rate += taken * plan.stride();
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

void Contraction::apply(const double* d0, const double* s0, const double* d1, const double* s1,
                        double* q0, double* q1, double* scratch) const {
  const std::array factors = {d0, s0, d1, s1};
  assert(std::ranges::all_of(factors, [](const double* x) { return simd::is_aligned(x); }));
  assert(simd::is_aligned(q0) && simd::is_aligned(q1) && simd::is_aligned(scratch));
  assert((q1 == nullptr) == (sides() == 1));
  BURNETT_DISPATCH(contract_tile)(*this, factors, q0, q1, scratch);
}

double CollisionOperator::apply(int points, const double* g, double* rate,
                                simd::AlignedVector& workspace) const {
  assert(points >= 0 && simd::is_padded(plan_.basis->stride()));
  assert(std::ssize(workspace) >= plan_.workspace_rows() * tile_points());
  return BURNETT_DISPATCH(collide)(plan_, points, g, rate, workspace.data());
}

}  // namespace burnett::collision
#endif
