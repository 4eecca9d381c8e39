// Dense arrays of two and three indices, the last running fastest.
#pragma once

#include <cstddef>
#include <vector>

namespace burnett::table {

template <typename T = double>
class Grid2 {
 public:
  Grid2() = default;
  Grid2(int rows, int columns) : rows_(rows), columns_(columns), values_(rows * columns, T(0)) {}

  int rows() const { return rows_; }
  int columns() const { return columns_; }
  const std::vector<T>& values() const { return values_; }
  T& operator()(int i, int j) { return values_[i * columns_ + j]; }
  const T& operator()(int i, int j) const { return values_[i * columns_ + j]; }

  // Calls visit(i, j, value) for every entry.
  template <typename Visit>
  void for_each(Visit visit) const {
    for (int i = 0; i < rows_; ++i) {
      for (int j = 0; j < columns_; ++j) visit(i, j, (*this)(i, j));
    }
  }

 private:
  int rows_ = 0, columns_ = 0;
  std::vector<T> values_;
};

class Grid3 {
 public:
  Grid3() = default;
  Grid3(int layers, int rows, int columns)
      : layers_(layers), rows_(rows), columns_(columns), values_(layers * rows * columns) {}

  int layers() const { return layers_; }
  int rows() const { return rows_; }
  int columns() const { return columns_; }
  const std::vector<double>& values() const { return values_; }
  double& operator()(int i, int j, int k) { return values_[(i * rows_ + j) * columns_ + k]; }
  const double& operator()(int i, int j, int k) const {
    return values_[(i * rows_ + j) * columns_ + k];
  }

 private:
  int layers_ = 0, rows_ = 0, columns_ = 0;
  std::vector<double> values_;
};

}  // namespace burnett::table
