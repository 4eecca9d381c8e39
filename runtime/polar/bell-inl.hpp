// The exponential of a Gaussian, in half the operations of Highway's own, which serves any number.
#if defined(BURNETT_POLAR_BELL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_POLAR_BELL_INL
#undef BURNETT_POLAR_BELL_INL
#else
#define BURNETT_POLAR_BELL_INL
#endif

#include <array>
#include <numbers>

#include "polar/distribution.hpp"
#include "simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::polar::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

// Taylor's series of 2^x. For |x| <= 1/2, what it leaves out is below 1e-14.
inline constexpr std::array<double, 12> series_of_exp2 = [] {
  std::array<double, 12> terms{1};
  for (int n = 1; n < 12; ++n) terms[n] = terms[n - 1] * std::numbers::ln2 / n;
  return terms;
}();

// x = 2^x, for x <= 0, and no less than exp(least_exponent). The N of them overlap in time.
template <int N>
HWY_INLINE void raise_two(Vector (&x)[N]) {
  // Adding this leaves the nearest whole number in the last bits, as the exponent of a double.
  const Vector rounder = all(0x1.8p52 + 1023);
  const hn::RebindToUnsigned<Tag> bits;
  Vector scale[N], sum[N];
  BURNETT_UNROLL for (int i = 0; i < N; ++i) {
    x[i] = Max(x[i], all(least_exponent * std::numbers::log2e));
    const Vector whole = x[i] + rounder;
    x[i] = x[i] - (whole - rounder);
    scale[i] = BitCast(Tag(), hn::ShiftLeft<52>(BitCast(bits, whole)));
    sum[i] = all(series_of_exp2.back());
  }
  BURNETT_UNROLL for (int n = static_cast<int>(series_of_exp2.size()) - 2; n >= 0; --n) {
    BURNETT_UNROLL for (int i = 0; i < N; ++i) {
      sum[i] = MulAdd(sum[i], x[i], all(series_of_exp2[n]));
    }
  }
  BURNETT_UNROLL for (int i = 0; i < N; ++i) x[i] = sum[i] * scale[i];
}

}  // namespace burnett::polar::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
