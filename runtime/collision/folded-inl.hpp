// The Hermite transforms of one chain, for a tile of points. See FoldedTransform.
#if defined(BURNETT_COLLISION_FOLDED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_COLLISION_FOLDED_INL
#undef BURNETT_COLLISION_FOLDED_INL
#else
#define BURNETT_COLLISION_FOLDED_INL
#endif

#include "collision/multiply-inl.hpp"
#include "collision/operator.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::collision::HWY_NAMESPACE {

// The first `count` Hermite coefficients of one parity, from folded values.
template <int V>
HWY_INLINE void analyse(const FoldedTransform& set, int parity, int count, const Pack<V>* values,
                        Pack<V>* out) {
  const int nodes = set.nodes[parity];
  multiply<Into::assign>({set.analysis[parity].data(), count, nodes, nodes},
                         values + parity * set.nodes[0], out);
}

// Its inverse.
template <Into into, int V>
HWY_INLINE void synthesise(const FoldedTransform& set, int parity, int count, const Pack<V>* in,
                           Pack<V>* values) {
  values += parity * set.nodes[0];
  if (count > 0) {
    multiply<into>({set.synthesis[parity].data(), set.nodes[parity], count, set.degrees[parity]},
                   in, values);
  } else if (into == Into::assign) {
    clear(set.nodes[parity], values);
  }
}

// The first `Count` Hermite coefficients, from values that are not folded.
template <int Count, int V>
HWY_INLINE void lowest_coefficients(const velocity::NodeSet& set, const Pack<V>* values,
                                    Pack<V>* out) {
  const int size = set.size();
  const double* table = set.hermite(0);
  PanelSums<Count, V> sums(table, size, values[0]);
  for (int j = 1; j < size; ++j) sums.add(table + j, size, values[j]);
  sums.store(out);
}

// folded = fold(values) + weight other, where `other` is folded. It may replace the values.
template <int V>
HWY_INLINE void fold_and_add(const FoldedTransform& set, const Pack<V>* values,
                             const Pack<V> weight, const Pack<V>* other, Pack<V>* folded) {
  const std::ptrdiff_t evens = set.nodes[0], pairs = set.nodes[1];
  for (std::ptrdiff_t j = 0; j < pairs; ++j) {
    const Pack<V> a = in_registers(values[j]), b = in_registers(values[evens + j]);
    folded[j] = mul_add(weight, other[j], 0.5 * (a + b));
    folded[evens + j] = mul_add(weight, other[evens + j], 0.5 * (a - b));
  }
  if (evens > pairs) folded[pairs] = mul_add(weight, other[pairs], values[pairs]);
}

// values = unfold(weight values + other), where both are folded.
template <int V>
HWY_INLINE void add_and_unfold(const FoldedTransform& set, const Pack<V> weight,
                               const Pack<V>* other, Pack<V>* values) {
  const std::ptrdiff_t evens = set.nodes[0], pairs = set.nodes[1];
  for (std::ptrdiff_t j = 0; j < pairs; ++j) {
    const Pack<V> even = mul_add(weight, values[j], other[j]),
                  odd = mul_add(weight, values[evens + j], other[evens + j]);
    values[j] = even + odd;
    values[evens + j] = even - odd;
  }
  if (evens > pairs) values[pairs] = mul_add(weight, values[pairs], other[pairs]);
}

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
