// Between states, [point][node], and a tile, [node][point].
#if defined(BURNETT_COLLISION_TRANSPOSE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_COLLISION_TRANSPOSE_INL
#undef BURNETT_COLLISION_TRANSPOSE_INL
#else
#define BURNETT_COLLISION_TRANSPOSE_INL
#endif

#include "collision/pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::collision::HWY_NAMESPACE {

// Sorting all even elements before all odd ones rotates the bits of an element's index by one;
// log2(lanes) such rounds exchange row and column.
HWY_INLINE void transpose([[maybe_unused]] Vector (&rows)[lanes]) {
#if HWY_TARGET == HWY_AVX2  // where that sorting is slow
  const Vector even01 = hn::InterleaveLower(Tag(), rows[0], rows[1]),
               odd01 = hn::InterleaveUpper(Tag(), rows[0], rows[1]),
               even23 = hn::InterleaveLower(Tag(), rows[2], rows[3]),
               odd23 = hn::InterleaveUpper(Tag(), rows[2], rows[3]);
  rows[0] = hn::ConcatLowerLower(Tag(), even23, even01);
  rows[1] = hn::ConcatLowerLower(Tag(), odd23, odd01);
  rows[2] = hn::ConcatUpperUpper(Tag(), even23, even01);
  rows[3] = hn::ConcatUpperUpper(Tag(), odd23, odd01);
#elif HWY_TARGET != HWY_SCALAR
  BURNETT_UNROLL for (int round = 1; round < lanes; round *= 2) {
    Vector sorted[lanes];
    BURNETT_UNROLL for (int i = 0; i < lanes / 2; ++i) {
      sorted[i] = hn::ConcatEven(Tag(), rows[2 * i + 1], rows[2 * i]);
      sorted[lanes / 2 + i] = hn::ConcatOdd(Tag(), rows[2 * i + 1], rows[2 * i]);
    }
    BURNETT_UNROLL for (int i = 0; i < lanes; ++i) rows[i] = sorted[i];
  }
#endif
}

// `nodes` values of each state, which lie `stride` apart. Spare lanes repeat the last point.
template <int V>
void load_tile(int points, int nodes, const double* states, std::ptrdiff_t stride, Pack<V>* tile) {
  for (int v = 0; v < V; ++v) {
    const double* state[lanes];
    for (int i = 0; i < lanes; ++i) {
      state[i] = states + std::min(v * lanes + i, points - 1) * stride;
    }
    for (int node = 0; node < nodes; node += lanes) {
      Vector rows[lanes];
      BURNETT_UNROLL for (int i = 0; i < lanes; ++i) rows[i] = load(state[i] + node);
      transpose(rows);
      BURNETT_UNROLL for (int i = 0; i < lanes; ++i) tile[node + i].part[v] = rows[i];
    }
  }
}

template <int V>
void store_tile(int points, int nodes, const Pack<V>* tile, std::ptrdiff_t stride, double* states) {
  for (int v = 0; v < V; ++v) {
    double* state[lanes];
    for (int i = 0; i < lanes; ++i) {
      state[i] = states + std::min(v * lanes + i, points - 1) * stride;
    }
    for (int node = 0; node < nodes; node += lanes) {
      Vector rows[lanes];
      BURNETT_UNROLL for (int i = 0; i < lanes; ++i) rows[i] = tile[node + i].part[v];
      transpose(rows);
      BURNETT_UNROLL for (int i = 0; i < lanes; ++i) store(rows[i], state[i] + node);
    }
  }
}

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
