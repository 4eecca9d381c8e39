// A sparse matrix of equal square blocks, and its factors.
//
// Its blocks come in groups: the functions of a cell. Whole cells make a well-posed problem, but
// parts of several need not, so the factors take a group's pivots together, and in order.
#pragma once

#include <memory>
#include <span>
#include <vector>

namespace burnett::plane {

class BlockMatrix {
 public:
  // A block's values go column by column.
  struct Entry {
    int row;
    std::size_t first_value;
  };

  // With the first block of each group, and then their end. A block has that many numbers each way.
  BlockMatrix(std::vector<int> groups, int block)
      : groups_(std::move(groups)), block_(block), columns_(groups_.back()) {}

  int size() const { return static_cast<int>(columns_.size()); }
  const std::vector<int>& groups() const { return groups_; }
  int block() const { return block_; }
  const std::vector<Entry>& column(int index) const { return columns_[index]; }
  const double* values(const Entry& entry) const { return &values_[entry.first_value]; }

  void add(int row, int column, double factor, const double* values);
  // Collective.
  BlockMatrix summed_over_ranks() const;

 private:
  std::vector<int> groups_;
  int block_;
  std::vector<std::vector<Entry>> columns_;
  std::vector<double> values_;
};

class Factors {
 public:
  virtual ~Factors() = default;
  // Collective. Replaces this rank's part of the sum that is the right side by the whole solution.
  virtual void solve(std::span<double> values) = 0;
};

// Collective. Of the sum of the ranks' matrices; none if that is singular.
std::unique_ptr<Factors> factor(const BlockMatrix& part, int threads);

}  // namespace burnett::plane
