// A sparse system of equal square blocks, spread over the ranks and factored by PETSc. All but
// add() is collective.
#pragma once

#include <memory>
#include <vector>

#include "plane/shares.hpp"

namespace burnett::plane {

class SparseSystem {
 public:
  // `lengths` has an upper bound on the blocks of each row.
  SparseSystem(const std::vector<int>& lengths, int block);
  ~SparseSystem();

  // Any rank may add to any block. Its values go column by column.
  void add(int row, int column, const double* values);
  // False if the matrix is singular.
  bool factor();
  // Replaces this rank's part of the sum that is the right side by the whole solution.
  void solve(std::vector<double>& values);

 private:
  struct Objects;

  Shares shares_;
  std::unique_ptr<Objects> objects_;
};

}  // namespace burnett::plane
