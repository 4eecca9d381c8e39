// An array of equal rows, of which each rank owns a run.
#pragma once

#include <cstddef>
#include <vector>

namespace burnett::plane {

// The run of `count` things that falls to this rank.
struct Run {
  explicit Run(int count);
  Run(int count, int of_rank);

  int size() const { return end - first; }
  bool holds(int index) const { return index >= first && index < end; }

  int first, end;
};

// The most numbers that MPI can count.
double most_shared_values();

class Shares {
 public:
  Shares(int rows, int width);

  const Run& own() const { return own_; }
  std::size_t own_size() const { return static_cast<std::size_t>(own_.size()) * width_; }
  std::size_t size() const { return static_cast<std::size_t>(rows_) * width_; }

  // Both are collective. Every rank gets all the rows; or its own, summed over the ranks. `own`
  // may be this rank's part of `all`.
  void gather(const double* own, double* all) const;
  void sum(const double* all, double* own) const;

 private:
  int rows_, width_;
  Run own_;
  std::vector<int> sizes_;  // of each rank's part
};

}  // namespace burnett::plane
