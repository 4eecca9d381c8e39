// A row of a tile as a number, so that a kernel reads like the formula for one point.
#if defined(BURNETT_POLAR_ROW_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_POLAR_ROW_INL
#undef BURNETT_POLAR_ROW_INL
#else
#define BURNETT_POLAR_ROW_INL
#endif

#include "collision/pack-inl.hpp"
#include "polar/tiles.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::polar::HWY_NAMESPACE {

inline constexpr int row_vectors = tile / simd::HWY_NAMESPACE::lanes;
using Row = collision::HWY_NAMESPACE::Pack<row_vectors>;

HWY_INLINE const Row* rows(const double* values) {
  return reinterpret_cast<const Row*>(values);
}
HWY_INLINE Row* rows(double* values) {
  return reinterpret_cast<Row*>(values);
}

}  // namespace burnett::polar::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
