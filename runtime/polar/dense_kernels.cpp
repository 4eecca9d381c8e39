#include "polar/dense_kernels.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "polar/dense_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::polar::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

// Of V vectors of rows and N columns.
template <int V, int N, class D>
HWY_INLINE void subtract_tile(D tag, int depth, Columns<const double> a, Columns<const double> b,
                              Columns<double> c) {
  constexpr int step = hn::MaxLanes(D());
  hn::Vec<D> sums[N][V];
  BURNETT_UNROLL for (int j = 0; j < N; ++j) {
    BURNETT_UNROLL for (int v = 0; v < V; ++v) sums[j][v] = hn::LoadU(tag, &c(v * step, j));
  }
  for (int k = 0; k < depth; ++k) {
    hn::Vec<D> column[V];
    BURNETT_UNROLL for (int v = 0; v < V; ++v) column[v] = hn::LoadU(tag, &a(v * step, k));
    BURNETT_UNROLL for (int j = 0; j < N; ++j) {
      const hn::Vec<D> factor = hn::Set(tag, b(j, k));
      BURNETT_UNROLL for (int v = 0; v < V; ++v) {
        sums[j][v] = hn::NegMulAdd(column[v], factor, sums[j][v]);
      }
    }
  }
  BURNETT_UNROLL for (int j = 0; j < N; ++j) {
    BURNETT_UNROLL for (int v = 0; v < V; ++v) hn::StoreU(sums[j][v], tag, &c(v * step, j));
  }
}

// Takes strips of V vectors from that row on, while they fit. Returns the next row.
template <int V, int N, class D>
HWY_INLINE int subtract_strips(D tag, int row, int rows, int columns, int depth,
                               Columns<const double> a, Columns<const double> b,
                               Columns<double> c) {
  for (constexpr int height = V * hn::MaxLanes(D()); row + height <= rows; row += height) {
    int j = 0;
    for (; j + N <= columns; j += N)
      subtract_tile<V, N>(tag, depth, a.from(row, 0), b.from(j, 0), c.from(row, j));
    for (; j < columns; ++j)
      subtract_tile<V, 1>(tag, depth, a.from(row, 0), b.from(j, 0), c.from(row, j));
  }
  return row;
}

// A piece of b stays in the second cache, and a strip of a in the first.
void subtract_product(int rows, int columns, int depth, Columns<const double> a,
                      Columns<const double> b, Columns<double> c) {
  constexpr int most_depth = 96, most_columns = 216;
  for (int j = 0; j < columns; j += most_columns) {
    for (int k = 0; k < depth; k += most_depth) {
      const int width = std::min(columns - j, most_columns), deep = std::min(depth - k, most_depth);
      const Columns<const double> left = a.from(0, k), right = b.from(j, k);
      int row = subtract_strips<3, 3>(Tag(), 0, rows, width, deep, left, right, c.from(0, j));
      row = subtract_strips<1, 9>(Tag(), row, rows, width, deep, left, right, c.from(0, j));
      subtract_strips<1, 9>(hn::CappedTag<double, 1>(), row, rows, width, deep, left, right,
                            c.from(0, j));
    }
  }
}

void subtract_transposed(int rows, int columns, Columns<const double> a, const double* x,
                         double* y) {
  for (int j = 0; j < columns; ++j) {
    Vector even = all(0), odd = all(0);
    int i = 0;
    for (; i + 2 * lanes <= rows; i += 2 * lanes) {
      even = MulAdd(load(&a(i, j)), load(x + i), even);
      odd = MulAdd(load(&a(i + lanes, j)), load(x + i + lanes), odd);
    }
    double sum = total(even + odd);
    for (; i < rows; ++i) sum += a(i, j) * x[i];
    y[j] -= sum;
  }
}

}  // namespace burnett::polar::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace burnett::polar {

void subtract_product(int rows, int columns, int depth, Columns<const double> a,
                      Columns<const double> b, Columns<double> c) {
  BURNETT_DISPATCH(subtract_product)(rows, columns, depth, a, b, c);
}

void subtract_transposed(int rows, int columns, Columns<const double> a, const double* x,
                         double* y) {
  BURNETT_DISPATCH(subtract_transposed)(rows, columns, a, x, y);
}

// Gauss and Jordan's elimination, on columns, which lie together.
bool invert(int size, Columns<double> a) {
  std::vector<int> exchanged(size);
  for (int k = 0; k < size; ++k) {
    int& best = exchanged[k] = k;
    for (int j = k + 1; j < size; ++j) {
      if (std::abs(a(k, j)) > std::abs(a(k, best))) best = j;
    }
    if (!std::isnormal(a(k, best))) return false;
    if (best != k) std::swap_ranges(&a(0, k), &a(size, k), &a(0, best));
    const double scale = 1 / std::exchange(a(k, k), 1);
    for (int i = 0; i < size; ++i) a(i, k) *= scale;
    for (int j = 0; j < size; ++j) {
      if (j == k) continue;
      const double factor = std::exchange(a(k, j), 0);
      for (int i = 0; i < size; ++i) a(i, j) -= factor * a(i, k);
    }
  }
  for (int k = size - 1; k >= 0; --k) {
    for (int j = 0; j < size; ++j) std::swap(a(k, j), a(exchanged[k], j));
  }
  return true;
}

}  // namespace burnett::polar
#endif
