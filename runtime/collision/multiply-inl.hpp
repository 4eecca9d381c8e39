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
#include "collision/sparse_matrix.hpp"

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

// The sums of a panel, which stay in registers.
template <int Rows, int V>
class PanelSums {
 public:
  // sums[r] = y[r]
  HWY_INLINE explicit PanelSums(const Pack<V>* y) {
    BURNETT_UNROLL for (int r = 0; r < Rows; ++r) sums_[r] = y[r];
  }
  // sums[r] = column[r stride] x
  HWY_INLINE PanelSums(const double* column, std::ptrdiff_t stride, const Pack<V>& x) {
    BURNETT_UNROLL for (int r = 0; r < Rows; ++r) sums_[r] = column[r * stride] * x;
  }

  // sums[r] += column[r stride] x
  HWY_INLINE void add(const double* column, std::ptrdiff_t stride, const Pack<V>& x) {
    const Pack<V> held = in_registers(x);
    BURNETT_UNROLL for (int r = 0; r < Rows; ++r) {
      sums_[r] = mul_add(column[r * stride], held, sums_[r]);
    }
  }

  // sums[r] += sum_k a[r columns + k] x[k], for at least one column. It asks for the next panel
  // meanwhile, since a large tensor is not in the cache.
  HWY_INLINE void add_ahead(const double* a, std::ptrdiff_t columns, const Pack<V>* x) {
    std::ptrdiff_t k = 0;
    do {
      __builtin_prefetch(a + Rows * (columns + k));
      add(a + k, columns, x[k]);
    } while (++k < columns);
  }

  HWY_INLINE void store(Pack<V>* y, std::ptrdiff_t stride = 1) const {
    BURNETT_UNROLL for (int r = 0; r < Rows; ++r) y[r * stride] = sums_[r];
  }
  HWY_INLINE void scatter(Vector* y, std::ptrdiff_t row_stride, std::ptrdiff_t part_stride) const {
    BURNETT_UNROLL for (int r = 0; r < Rows; ++r) {
      BURNETT_UNROLL for (int v = 0; v < V; ++v) y[r * row_stride + v * part_stride] =
          sums_[r].part[v];
    }
  }

 private:
  Pack<V> sums_[Rows];
};

// One matrix may act on several columns x, each of which has its own result y.
struct Repeats {
  int count = 1;
  std::ptrdiff_t x_stride = 0, y_stride = 0;
};

template <Into into, int V>
struct Multiply {
  template <int Rows>
  struct Panel {
    static void run(const double* a, std::ptrdiff_t stride, std::ptrdiff_t columns,
                    const Pack<V>* x, Pack<V>* y, const Repeats& repeats) {
      const auto [count, x_stride, y_stride] = repeats;
      for (int i = 0; i < count; ++i, x += x_stride, y += y_stride) {
        using Sums = PanelSums<Rows, V>;
        Sums sums = into == Into::add ? Sums(y) : Sums(a, stride, x[0]);
        for (std::ptrdiff_t k = into == Into::add ? 0 : 1; k < columns; ++k)
          sums.add(a + k, stride, x[k]);
        sums.store(y);
      }
    }
  };
};

// y[r] = or += sum_k a[r][k] x[k], for at least one column.
template <Into into, int V>
HWY_INLINE void multiply(Matrix a, const Pack<V>* x, Pack<V>* y, const Repeats& repeats = {}) {
  assert(a.rows == 0 || (a.rows > 0 && a.columns >= 1 && a.stride >= a.columns));
  constexpr std::make_integer_sequence<int, panel_rows<V>> sizes;
  for (int row = 0, rows = 0; row < a.rows; row += rows) {
    rows = next_panel<V>(a.rows - row);
    kernel_for<Multiply<into, V>::template Panel>(rows, sizes)(a.values + row * a.stride, a.stride,
                                                               a.columns, x, y + row, repeats);
  }
}

// y[i] = a x[i]. Rows are short, so two columns cost little more than one.
template <int V, int Columns>
void multiply(const SparseMatrix& a, const Pack<V>* const (&x)[Columns],
              Pack<V>* const (&y)[Columns]) {
  const int *row_start = a.row_start.data(), *column = a.column.data(), rows = a.rows();
  const double* value = a.value.data();
  const Pack<V>* in[Columns];
  std::copy_n(x, Columns, in);
  for (std::ptrdiff_t row = 0, k = 0; row < rows; ++row) {
    Pack<V> sums[Columns];
    BURNETT_UNROLL for (int i = 0; i < Columns; ++i) sums[i] = 0;
    for (const std::ptrdiff_t end = row_start[row + 1]; k < end; ++k) {
      BURNETT_UNROLL for (int i = 0; i < Columns; ++i) sums[i] =
          mul_add(value[k], in[i][column[k]], sums[i]);
    }
    BURNETT_UNROLL for (int i = 0; i < Columns; ++i) y[i][row] = sums[i];
  }
}

}  // namespace burnett::collision::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
