// Small dense matrices, column by column. Each entry of a result is summed in one order, wherever
// it lies, so threads may divide a matrix as they like.
#pragma once

#include <cstddef>

namespace burnett::polar {

template <class Value>
struct Columns {
  Value* values;
  std::ptrdiff_t stride;

  operator Columns<const Value>() const { return {values, stride}; }
  Value& operator()(std::ptrdiff_t row, std::ptrdiff_t column) const {
    return values[row + column * stride];
  }
  Columns from(int row, int column) const { return {&(*this)(row, column), stride}; }
};

// c[i][j] -= sum_k a[i][k] b[j][k]
void subtract_product(int rows, int columns, int depth, Columns<const double> a,
                      Columns<const double> b, Columns<double> c);

// y[j] -= sum_i a[i][j] x[i]
void subtract_transposed(int rows, int columns, Columns<const double> a, const double* x,
                         double* y);

// In place, with exchanges. False if it is singular.
bool invert(int size, Columns<double> a);

}  // namespace burnett::polar
