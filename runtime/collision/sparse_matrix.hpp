// A matrix that holds only the entries that are not zero.
#pragma once

#include <numeric>
#include <span>
#include <vector>

namespace burnett::collision {

// y[row] = sum of value x[column], over the entries from row_start[row] to row_start[row + 1].
struct SparseMatrix {
  struct Entry {
    int row, column;
    double value;
  };

  SparseMatrix() = default;
  // A square one. Each row keeps its entries in the order given.
  SparseMatrix(int size, std::span<const Entry> entries)
      : row_start(size + 1), column(entries.size()), value(entries.size()) {
    for (const Entry& entry : entries) ++row_start[entry.row];
    std::partial_sum(row_start.begin(), row_start.end(), row_start.begin());
    for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {  // NOLINT(modernize-*)
      const int k = --row_start[entry->row];
      column[k] = entry->column;
      value[k] = entry->value;
    }
  }

  int rows() const { return static_cast<int>(row_start.size()) - 1; }

  SparseMatrix transposed() const {
    std::vector<Entry> entries;
    entries.reserve(value.size());
    for (int row = 0; row < rows(); ++row) {
      for (int k = row_start[row]; k < row_start[row + 1]; ++k)
        entries.push_back({column[k], row, value[k]});
    }
    return {rows(), entries};
  }

  std::vector<int> row_start{0}, column;
  std::vector<double> value;
};

}  // namespace burnett::collision
