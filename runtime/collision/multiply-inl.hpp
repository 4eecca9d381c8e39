// A matrix of numbers times a column of packs. Nearly all the time of a run is spent here.
#if defined(BURNETT_COLLISION_MULTIPLY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_COLLISION_MULTIPLY_INL
#undef BURNETT_COLLISION_MULTIPLY_INL
#else
#define BURNETT_COLLISION_MULTIPLY_INL
#endif

#include <cassert>
#include <type_traits>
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

// Middling panels hide the latency of the additions better than full ones and a thin one.
template <int V>
HWY_INLINE int next_panel(int rows) {
  constexpr int full = panel_rows<V>;
  if (rows <= 2 * full) return rows <= full ? rows : (rows + 1) / 2;
  return rows < 3 * full ? (rows + 2) / 3 : full;
}

// Calls work(size) with 1 <= rows <= Most as a constant. Every size is put in line, since a call
// costs a small panel as much as a few columns.
template <int Most, class Work>
HWY_INLINE void with_rows(int rows, Work work) {
  assert(rows >= 1 && rows <= Most);
  if constexpr (Most > 1) {
    if (rows < Most) return with_rows<Most - 1>(rows, work);
  }
  work(std::integral_constant<int, Most>());
}

enum class Into { assign, add };

// The sums of a panel, which stay in registers.
template <int Rows, int V>
class PanelSums {
 public:
  PanelSums() = default;
  // sums[r] = y[r]
  HWY_INLINE explicit PanelSums(const Pack<V>* y) {
    BURNETT_UNROLL for (int r = 0; r < Rows; ++r) sums_[r] = y[r];
  }
  HWY_INLINE PanelSums(const double* column, std::ptrdiff_t stride, const Pack<V>& x) {
    start(column, stride, x);
  }

  // sums[r] = column[r stride] x
  HWY_INLINE void start(const double* column, std::ptrdiff_t stride, const Pack<V>& x) {
    BURNETT_UNROLL for (int r = 0; r < Rows; ++r) sums_[r] = column[r * stride] * x;
  }

  // sums[r] += column[r stride] x
  HWY_INLINE void add(const double* column, std::ptrdiff_t stride, const Pack<V>& x) {
    const Pack<V> held = in_registers(x);
    BURNETT_UNROLL for (int r = 0; r < Rows; ++r) {
      sums_[r] = mul_add(column[r * stride], held, sums_[r]);
    }
  }

  // sums[r] += sum_k a[r columns + k] x[k], for at least one column. With `ahead`, it asks for the
  // next panel meanwhile.
  template <bool ahead>
  HWY_INLINE void add_columns(const double* a, std::ptrdiff_t columns, const Pack<V>* x) {
    const double *const end = a + columns, *next = a + Rows * columns;
    do {
      if (ahead) __builtin_prefetch(std::exchange(next, next + Rows));
      add(a, columns, *x++);
    } while (++a < end);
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

// y[r] = or += sum_k a[r][k] x[k], for at least one column.
template <Into into, int V>
HWY_INLINE void multiply_in_line(const Matrix a, const Pack<V>* x, Pack<V>* y,
                                 const Repeats repeats) {
  assert(a.rows == 0 || (a.rows > 0 && a.columns >= 1 && a.stride >= a.columns));
  const std::ptrdiff_t stride = a.stride;
  for (int row = 0, rows = 0; row < a.rows; row += rows) {
    rows = next_panel<V>(a.rows - row);
    const double *const first = a.values + row * stride, *const end = first + a.columns;
    with_rows<panel_rows<V>>(rows, [&](auto size) BURNETT_IN_LINE {
      for (std::ptrdiff_t i = 0; i < repeats.count; ++i) {
        using Sums = PanelSums<size, V>;
        const Pack<V>* in = x + i * repeats.x_stride;
        Pack<V>* out = y + row + i * repeats.y_stride;
        const double* column = first;
        Sums sums = into == Into::add ? Sums(out) : Sums(column++, stride, *in++);
        while (column < end) sums.add(column++, stride, *in++);
        sums.store(out);
      }
    });
  }
}

template <Into into, int V>
HWY_NOINLINE void multiply(const Matrix& a, const Pack<V>* x, Pack<V>* y) {
  multiply_in_line<into>(a, x, y, {});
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
