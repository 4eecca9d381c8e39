#include "numerics/dense.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/dense.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::numerics::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

// For V vectors of rows, from the row `first`. The last one steps back if it would pass the end.
template <int V, class D>
void add_rows(D d, const Input& a, const Input& b, const Output& c, int first) {
  constexpr int width = hn::MaxLanes(D());
  int rows[V];
  for (int v = 0; v < V; ++v) rows[v] = std::min(first + v * width, c.rows - width);
  const Input left = a;
  for (int j = 0; j < c.columns; ++j) {
    double* out = c.column(j);
    const double* factors = b.column(j);
    hn::Vec<D> sums[V];
    BURNETT_UNROLL
    for (int v = 0; v < V; ++v) sums[v] = hn::LoadU(d, out + rows[v]);
    for (int k = 0; k < left.columns; ++k) {
      const hn::Vec<D> factor = hn::Set(d, factors[k]);
      BURNETT_UNROLL
      for (int v = 0; v < V; ++v)
        sums[v] = MulAdd(hn::LoadU(d, left.column(k) + rows[v]), factor, sums[v]);
    }
    BURNETT_UNROLL
    for (int v = 0; v < V; ++v) hn::StoreU(sums[v], d, out + rows[v]);
  }
}

// A vector that steps back is never alone, or it would add to some rows twice.
template <class D>
void add_product_in(D d, const Input& a, const Input& b, const Output& c) {
  constexpr int width = hn::MaxLanes(D());
  int first = 0;
  for (; c.rows - first > 5 * width; first += 4 * width) add_rows<4>(d, a, b, c, first);
  switch ((c.rows - first + width - 1) / width) {
    case 1:
      return add_rows<1>(d, a, b, c, first);
    case 2:
      return add_rows<2>(d, a, b, c, first);
    case 3:
      return add_rows<3>(d, a, b, c, first);
    case 4:
      return add_rows<4>(d, a, b, c, first);
    case 5:
      return add_rows<5>(d, a, b, c, first);
  }
}

void add_product(const Input& a, const Input& b, const Output& c) {
  if (c.rows >= lanes) return add_product_in(Tag(), a, b, c);
  if (c.rows >= 4) return add_product_in(hn::CappedTag<double, 4>(), a, b, c);
  add_product_in(hn::CappedTag<double, 1>(), a, b, c);
}

// For N rows of c, from the row `first`. The last vector steps back, less what it sees twice.
template <int N>
void find_inner_products(const Input a, const Input b, const Output c, int first) {
  const int last = a.rows - lanes;
  const auto twice = hn::FirstN(Tag(), (lanes - a.rows % lanes) % lanes);
  for (int j = 0; j < c.columns; ++j) {
    const double* y = b.column(j);
    const Vector end = IfThenZeroElse(twice, load(y + last));
    Vector sums[N];
    for (int i = 0; i < N; ++i) sums[i] = load(a.column(first + i) + last) * end;
    for (int k = 0; k < last; k += lanes) {
      for (int i = 0; i < N; ++i)
        sums[i] = MulAdd(load(a.column(first + i) + k), load(y + k), sums[i]);
    }
    for (int i = 0; i < N; ++i) c.column(j)[first + i] = total(sums[i]);
  }
}

void transposed_product(const Input& a, const Input& b, const Output& c) {
  if (a.rows < lanes) {
    for (int j = 0; j < c.columns; ++j) {
      for (int i = 0; i < c.rows; ++i)
        c.column(j)[i] = std::inner_product(a.column(i), a.column(i) + a.rows, b.column(j), 0.0);
    }
    return;
  }
  int first = 0;
  for (; c.rows - first >= 4; first += 4) find_inner_products<4>(a, b, c, first);
  if (c.rows - first == 3) find_inner_products<3>(a, b, c, first);
  if (c.rows - first == 2) find_inner_products<2>(a, b, c, first);
  if (c.rows - first == 1) find_inner_products<1>(a, b, c, first);
}

// x -= x[k] times the part of a column below the row k.
HWY_INLINE void eliminate_below(int k, int size, const double* column, double* x) {
  const Vector factor = all(x[k]);
  int i = k / lanes * lanes;
  const Vector part = IfThenZeroElse(hn::FirstN(Tag(), k - i + 1), load(column + i));
  store(NegMulAdd(factor, part, load(x + i)), x + i);
  for (i += lanes; i < size; i += lanes)
    store(NegMulAdd(factor, load(column + i), load(x + i)), x + i);
}

void factor(Field& a, int* order) {
  const int size = a.points();
  for (int k = 0; k < size; ++k) {
    double* column = a[k];
    int pivot = k;
    for (int i = k + 1; i < size; ++i)
      pivot = std::abs(column[i]) > std::abs(column[pivot]) ? i : pivot;
    std::swap(order[k], order[pivot]);
    for (int j = 0; pivot != k && j < size; ++j) std::swap(a[j][k], a[j][pivot]);
    const double reciprocal = column[k] = 1 / column[k];
    for (int i = k + 1; i < size; ++i) column[i] *= reciprocal;
    for (int j = k + 1; j < size; ++j) {
      if (a[j][k] != 0) eliminate_below(k, size, column, a[j]);
    }
  }
}

void substitute(const Field& factors, const int* order, double* x, const Output& b) {
  const int size = factors.points();
  for (int j = 0; j < b.columns; ++j) {
    double* out = b.column(j);
    for (int k = 0; k < size; ++k) x[k] = out[order[k]];
    for (int k = 0; k < size; ++k) eliminate_below(k, size, factors[k], x);
    // The rows from k on are done with, so whole vectors may spoil them.
    for (int k = size - 1; k >= 0; --k) {
      const double* column = factors[k];
      out[k] = x[k] * column[k];
      const Vector value = all(out[k]);
      for (int i = 0; i < k; i += lanes)
        store(NegMulAdd(value, load(column + i), load(x + i)), x + i);
    }
  }
}

}  // namespace burnett::numerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace burnett::numerics {

void add_product(const Input& a, const Input& b, const Output& c) {
  assert(a.rows == c.rows && a.columns == b.rows && b.columns == c.columns);
  BURNETT_DISPATCH(add_product)(a, b, c);
}

void transposed_product(const Input& a, const Input& b, const Output& c) {
  assert(a.columns == c.rows && a.rows == b.rows && b.columns == c.columns);
  BURNETT_DISPATCH(transposed_product)(a, b, c);
}

LuFactors::LuFactors(const Input& matrix)
    : factors_(matrix.rows,
               (matrix.rows + simd::row_padding - 1) / simd::row_padding * simd::row_padding),
      order_(matrix.rows),
      column_(factors_.stride()) {
  assert(matrix.rows == matrix.columns);
  for (int j = 0; j < matrix.columns; ++j) std::copy_n(matrix.column(j), matrix.rows, factors_[j]);
  std::iota(order_.begin(), order_.end(), 0);
  BURNETT_DISPATCH(factor)(factors_, order_.data());
}

void LuFactors::solve(const Output& b) const {
  assert(b.rows == factors_.points());
  BURNETT_DISPATCH(substitute)(factors_, order_.data(), column_.data(), b);
}

}  // namespace burnett::numerics
#endif
