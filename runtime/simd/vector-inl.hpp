// Short names for Highway's widest vector of doubles. Highway compiles this file, like every
// *-inl.hpp, once for each instruction set.
#if defined(BURNETT_SIMD_VECTOR_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_SIMD_VECTOR_INL
#undef BURNETT_SIMD_VECTOR_INL
#else
#define BURNETT_SIMD_VECTOR_INL
#endif

#include <hwy/highway.h>

#include "simd/aligned.hpp"
#include "simd/target.hpp"

// With the sanitizers' checks in every copy, unrolled kernels would take many minutes to compile.
// BURNETT_IN_LINE is for a lambda.
#ifdef NDEBUG
#define BURNETT_UNROLL _Pragma("GCC unroll 16")
#define BURNETT_IN_LINE HWY_ATTR __attribute__((always_inline))
#else
#define BURNETT_UNROLL
#define BURNETT_IN_LINE HWY_ATTR __attribute__((noinline))
#endif

HWY_BEFORE_NAMESPACE();
namespace burnett::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using Vector = hn::Vec<Tag>;

inline constexpr int lanes = hn::MaxLanes(Tag());
static_assert(row_padding % lanes == 0);

HWY_INLINE Vector all(double value) {
  return hn::Set(Tag(), value);
}
HWY_INLINE Vector load(const double* from) {
  return hn::LoadU(Tag(), from);
}
HWY_INLINE void store(Vector value, double* to) {
  hn::StoreU(value, Tag(), to);
}
// GCC would rather load a value again for each use, and loads are scarcer than registers.
HWY_INLINE Vector in_register(Vector value) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
  asm("" : "+v"(value.raw));
#endif
  return value;
}
HWY_INLINE double total(Vector value) {
  return hn::GetLane(hn::SumOfLanes(Tag(), value));
}

}  // namespace burnett::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
