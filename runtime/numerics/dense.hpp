// Products and factors of small dense matrices. Eigen is compiled for the oldest processor that may
// run the program; these take the widest vectors of the one that does, and allocate nothing.
#pragma once

#include <concepts>
#include <cstddef>
#include <vector>

#include "numerics/field.hpp"

namespace burnett::numerics {

template <class Matrix>
concept HasColumns = requires(Matrix matrix) {
  { matrix.outerStride() } -> std::integral;
};

// A matrix in someone else's memory, column by column.
template <class Value>
struct MatrixView {
  Value* data;
  int rows, columns;
  std::ptrdiff_t stride;

  MatrixView(Value* first, int row_count, int column_count, std::ptrdiff_t column_stride)
      : data(first), rows(row_count), columns(column_count), stride(column_stride) {}
  MatrixView(Value* first, int row_count, int column_count = 1)
      : MatrixView(first, row_count, column_count, row_count) {}
  // Of an Eigen matrix, or a block of one.
  template <HasColumns Matrix>
  MatrixView(Matrix&& matrix)  // NOLINT(bugprone-forwarding-reference-overload): it is no view
      : MatrixView(matrix.data(), matrix.rows(), matrix.cols(), matrix.outerStride()) {}

  Value* column(int j) const { return data + j * stride; }
};
using Input = MatrixView<const double>;
using Output = MatrixView<double>;

// c += a b
void add_product(const Input& a, const Input& b, const Output& c);
// c = a^T b
void transposed_product(const Input& a, const Input& b, const Output& c);

// Gaussian elimination with partial pivoting.
class LuFactors {
 public:
  LuFactors() = default;
  explicit LuFactors(const Input& matrix);

  // b = matrix^-1 b. One thread at a time.
  void solve(const Output& b) const;

 private:
  Field factors_;           // by column: L below the diagonal, U above, and 1 / U on it
  std::vector<int> order_;  // the matrix's row in each of theirs
  mutable simd::AlignedVector column_;
};

}  // namespace burnett::numerics
