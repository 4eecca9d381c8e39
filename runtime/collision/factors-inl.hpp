// The two factors of the contraction. Each stored entry A[a; b, c] meets the product d[b] s[c] +
// s[b] d[c]. That of one gas stands for both orders of b and c, and so meets half of it if b = c.
#if defined(BURNETT_COLLISION_FACTORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_COLLISION_FACTORS_INL
#undef BURNETT_COLLISION_FACTORS_INL
#else
#define BURNETT_COLLISION_FACTORS_INL
#endif

#include "collision/contraction.hpp"
#include "collision/multiply-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::collision::HWY_NAMESPACE {

// Those of mode b, then those of mode c. For one gas they are the same.
template <int V>
struct Factors {
  const Pack<V>*d0, *s0, *d1, *s1;

  HWY_INLINE Pack<V> product(std::ptrdiff_t b, std::ptrdiff_t c) const {
    return mul_add(s0[b], d1[c], d0[b] * s1[c]);
  }
};

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
