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
namespace burnett::collision::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

inline constexpr int registers = HWY_TARGET <= HWY_AVX3 || HWY_ARCH_ARM_A64 ? 32 : 16;
inline constexpr int tile_vectors = registers == 32 ? 4 : 3;

template <int V>
struct Pack {
  Vector part[V];

  Pack() = default;
  HWY_INLINE Pack(double value) {  // implicit, so that formulas can mix packs and numbers
    BURNETT_UNROLL for (int v = 0; v < V; ++v) part[v] = all(value);
  }

  // Vector by vector: left to itself, the compiler copies a pack through memory.
  HWY_INLINE Pack(const Pack& other) { *this = other; }
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): copying a vector onto itself is harmless
  HWY_INLINE Pack& operator=(const Pack& other) {
    BURNETT_UNROLL for (int v = 0; v < V; ++v) part[v] = other.part[v];
    return *this;
  }

#define BURNETT_LANEWISE(signature, expression)                             \
  friend HWY_INLINE HWY_ATTR Pack signature {                               \
    Pack result;                                                            \
    BURNETT_UNROLL for (int v = 0; v < V; ++v) result.part[v] = expression; \
    return result;                                                          \
  }
  // clang-format off
  BURNETT_LANEWISE(operator+(const Pack& a, const Pack& b), hn::Add(a.part[v], b.part[v]))
  BURNETT_LANEWISE(operator-(const Pack& a, const Pack& b), hn::Sub(a.part[v], b.part[v]))
  BURNETT_LANEWISE(operator*(const Pack& a, const Pack& b), hn::Mul(a.part[v], b.part[v]))
  BURNETT_LANEWISE(operator/(const Pack& a, const Pack& b), hn::Div(a.part[v], b.part[v]))
  BURNETT_LANEWISE(mul_add(const Pack& a, const Pack& b, const Pack& c),
                   hn::MulAdd(a.part[v], b.part[v], c.part[v]))
  BURNETT_LANEWISE(max(const Pack& a, const Pack& b), hn::Max(a.part[v], b.part[v]))
  BURNETT_LANEWISE(clamp(const Pack& a, const Pack& low, const Pack& high),
                   hn::Clamp(a.part[v], low.part[v], high.part[v]))
  BURNETT_LANEWISE(sqrt(const Pack& a), hn::Sqrt(a.part[v]))
  BURNETT_LANEWISE(exp(const Pack& a), hn::Exp(Tag(), a.part[v]))
  BURNETT_LANEWISE(log(const Pack& a), hn::Log(Tag(), a.part[v]))
  BURNETT_LANEWISE(in_registers(const Pack& a), in_register(a.part[v]))
  // clang-format on
#undef BURNETT_LANEWISE
};

template <int V>
HWY_INLINE void clear(int count, Pack<V>* packs) {
  for (int i = 0; i < count; ++i) packs[i] = 0;
}

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
