// A matrix of numbers times a column of packs. Nearly all the time of a run is spent here.
#if defined(BURNETT_COLLISION_MULTIPLY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_COLLISION_MULTIPLY_INL
#undef BURNETT_COLLISION_MULTIPLY_INL
#else
#define BURNETT_COLLISION_MULTIPLY_INL
#endif

#include <cassert>
#include <utility>

#include "collision/pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::collision::HWY_NAMESPACE {

// The same for every point, row by row.
struct Matrix {
  const double* values;
  int rows, columns, stride;
};

// Rows are taken a panel at a time: as many as leave registers for one pack and one entry.
template <int V>
inline constexpr int panel_rows = std::min((registers - V - 1) / V, 8);

// Two middling panels hide the latency of the additions better than a full and a thin one.
template <int V>
HWY_INLINE int next_panel(int rows) {
  return rows >= 2 * panel_rows<V> ? panel_rows<V> : rows > panel_rows<V> ? (rows + 1) / 2 : rows;
}

// Kernel<rows>::run, for 1 <= rows <= the length of the sequence.
template <template <int> class Kernel, int... Index>
HWY_INLINE auto kernel_for(int rows, std::integer_sequence<int, Index...> /*all*/) {
  static constexpr decltype(&Kernel<1>::run) kernels[] = {&Kernel<Index + 1>::run...};
  assert(rows >= 1 && rows <= static_cast<int>(sizeof...(Index)));
  return kernels[rows - 1];
}

enum class Into { assign, add };

// The sums of a panel, which stay in registers. They start from zero and meet the result only at
// the end, so that a panel need not wait for the stores of the one before.
template <int Rows, int V>
class PanelSums {
 public:
  HWY_INLINE PanelSums() { BURNETT_UNROLL for (Pack<V>& sum : sums_) sum = 0; }

  // sums[r] += column[r stride] x
  HWY_INLINE void add(const double* column, std::ptrdiff_t stride, const Pack<V>& x) {
    BURNETT_UNROLL for (int r = 0; r < Rows; ++r) {
      sums_[r] = mul_add(column[r * stride], x, sums_[r]);
    }
  }

  // sums[r] += sum_k a[r stride + k] x[k], for at least one column.
  HWY_INLINE void add(const double* a, std::ptrdiff_t stride, int columns, const Pack<V>* x) {
    int k = 0;
    do {
      // The next panel, since a large tensor is not in the cache.
      __builtin_prefetch(a + Rows * (stride + k));
      add(a + k, stride, x[k]);
    } while (++k < columns);
  }

  HWY_INLINE void halve() { BURNETT_UNROLL for (Pack<V>& sum : sums_) sum = 0.5 * sum; }

  template <Into into>
  HWY_INLINE void store(Pack<V>* y, std::ptrdiff_t stride = 1) const {
    BURNETT_UNROLL for (int r = 0; r < Rows; ++r) {
      y[r * stride] = into == Into::add ? y[r * stride] + sums_[r] : sums_[r];
    }
  }

 private:
  Pack<V> sums_[Rows];
};

template <Into into, int V>
struct Multiply {
  template <int Rows>
  struct Panel {
    static void run(const double* a, std::ptrdiff_t stride, int columns, const Pack<V>* x,
                    Pack<V>* y) {
      PanelSums<Rows, V> sums;
      sums.add(a, stride, columns, x);
      sums.template store<into>(y);
    }
  };
};

// y[r] = or += sum_k a[r][k] x[k], for at least one column.
template <Into into, int V>
HWY_INLINE void multiply(Matrix a, const Pack<V>* x, Pack<V>* y) {
  assert(a.rows == 0 || (a.rows > 0 && a.columns >= 1 && a.stride >= a.columns));
  constexpr std::make_integer_sequence<int, panel_rows<V>> sizes;
  for (int row = 0, rows = 0; row < a.rows; row += rows) {
    rows = next_panel<V>(a.rows - row);
    kernel_for<Multiply<into, V>::template Panel>(rows, sizes)(a.values + row * a.stride, a.stride,
                                                               a.columns, x, y + row);
  }
}

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
