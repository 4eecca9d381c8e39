// Pack<V>: one number for each space point of a tile, held in V vectors. With it a kernel reads
// like the formula for one point. Every operation acts lane by lane, so a point's result depends
// neither on V nor on its place in the tile. Highway compiles this file once for each instruction
// set.
#if defined(BURNETT_COLLISION_PACK_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_COLLISION_PACK_INL
#undef BURNETT_COLLISION_PACK_INL
#else
#define BURNETT_COLLISION_PACK_INL
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <algorithm>
#include <cstddef>

#include "simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::HWY_NAMESPACE {

inline constexpr int registers = HWY_TARGET <= HWY_AVX3 || HWY_ARCH_ARM_A64 ? 32 : 16;
inline constexpr int tile_vectors = registers == 32 ? 4 : 3;

template <int V>
struct Pack {
  Vector part[V];

  Pack() = default;
  HWY_INLINE Pack(double value) {  // implicit, so that formulas can mix packs and numbers
    for (Vector& vector : part) vector = all(value);
  }

#define BURNETT_LANEWISE(signature, expression)              \
  friend HWY_INLINE HWY_ATTR Pack signature {                \
    Pack result;                                             \
    for (int v = 0; v < V; ++v) result.part[v] = expression; \
    return result;                                           \
  }
  // clang-format off
  BURNETT_LANEWISE(operator+(const Pack& a, const Pack& b), hn::Add(a.part[v], b.part[v]))
  BURNETT_LANEWISE(operator-(const Pack& a, const Pack& b), hn::Sub(a.part[v], b.part[v]))
  BURNETT_LANEWISE(operator*(const Pack& a, const Pack& b), hn::Mul(a.part[v], b.part[v]))
  BURNETT_LANEWISE(operator/(const Pack& a, const Pack& b), hn::Div(a.part[v], b.part[v]))
  BURNETT_LANEWISE(mul_add(const Pack& a, const Pack& b, const Pack& c),
                   hn::MulAdd(a.part[v], b.part[v], c.part[v]))
  BURNETT_LANEWISE(max(const Pack& a, const Pack& b), hn::Max(a.part[v], b.part[v]))
  BURNETT_LANEWISE(sqrt(const Pack& a), hn::Sqrt(a.part[v]))
  BURNETT_LANEWISE(exp(const Pack& a), hn::Exp(Tag(), a.part[v]))
  BURNETT_LANEWISE(log(const Pack& a), hn::Log(Tag(), a.part[v]))
  // clang-format on
#undef BURNETT_LANEWISE
};

// A matrix of numbers, the same for every point, row by row.
struct Matrix {
  const double* values;
  int rows, columns, stride;
};

enum class Into { assign, add };

// `Rows` rows of multiply(), with their sums in registers: each x is loaded once for all of them.
template <Into into, int Rows, int V>
HWY_INLINE void multiply_panel(const double* a, std::ptrdiff_t stride, int columns,
                               const Pack<V>* x, Pack<V>* y, std::ptrdiff_t y_stride) {
  Vector sum[Rows][V];
  BURNETT_UNROLL for (int r = 0; r < Rows; ++r) {
    BURNETT_UNROLL for (int v = 0; v < V; ++v) {
      sum[r][v] = into == Into::add ? y[r * y_stride].part[v] : all(0);
    }
  }
  int k = 0;
  do {
    BURNETT_UNROLL for (int r = 0; r < Rows; ++r) {
      const Vector entry = all(a[r * stride + k]);
      BURNETT_UNROLL for (int v = 0; v < V; ++v) sum[r][v] =
          hn::MulAdd(entry, x[k].part[v], sum[r][v]);
    }
  } while (++k < columns);
  BURNETT_UNROLL for (int r = 0; r < Rows; ++r) {
    BURNETT_UNROLL for (int v = 0; v < V; ++v) y[r * y_stride].part[v] = sum[r][v];
  }
}

// The last panel, of 1 to `Most` rows.
template <Into into, int Most, int V>
HWY_INLINE void multiply_rest(int rows, const double* a, std::ptrdiff_t stride, int columns,
                              const Pack<V>* x, Pack<V>* y, std::ptrdiff_t y_stride) {
  if (rows == Most) {
    multiply_panel<into, Most>(a, stride, columns, x, y, y_stride);
  } else if constexpr (Most > 1) {
    multiply_rest<into, Most - 1>(rows, a, stride, columns, x, y, y_stride);
  }
}

// y[r y_stride] = or += sum_k a[r][k] x[k], for at least one column. Nearly all the time of a run
// is spent here.
template <Into into, int V>
HWY_NOINLINE void multiply(Matrix a, const Pack<V>* x, Pack<V>* y, std::ptrdiff_t y_stride = 1) {
  constexpr int panel = std::min((registers - V - 1) / V, 8);
  while (a.rows > 0) {
    // Two middling panels hide the latency of the additions better than a full and a thin one.
    const int rows = a.rows >= 2 * panel ? panel : a.rows > panel ? (a.rows + 1) / 2 : a.rows;
    multiply_rest<into, panel>(rows, a.values, a.stride, a.columns, x, y, y_stride);
    a.rows -= rows;
    a.values += rows * a.stride;
    y += rows * y_stride;
  }
}

}  // namespace burnett::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
