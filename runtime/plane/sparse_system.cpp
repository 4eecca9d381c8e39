#include "plane/sparse_system.hpp"

#include <algorithm>
#include <numeric>

#include "plane/cluster.hpp"
#include "plane/frontal_factors.hpp"
#include "plane/world.hpp"

namespace burnett::plane {

void BlockMatrix::add(int row, int column, double factor, const double* values) {
  std::vector<Entry>& entries = columns_[column];
  auto entry = std::ranges::find(entries, row, &Entry::row);
  if (entry == entries.end()) {
    entry = entries.insert(entry, {row, values_.size()});
    values_.resize(values_.size() + block_ * block_);
  }
  double* sum = &values_[entry->first_value];
  for (int i = 0; i < block_ * block_; ++i) sum[i] += factor * values[i];
}

// Each block travels behind its row and its column.
BlockMatrix BlockMatrix::summed_over_ranks() const {
  std::vector<double> own, lengths(ranks());
  for (int j = 0; j < size(); ++j) {
    for (const Entry& entry : column(j)) {
      own.insert(own.end(), {1.0 * entry.row, 1.0 * j});
      own.insert(own.end(), values(entry), values(entry) + block_ * block_);
    }
  }
  lengths[rank()] = static_cast<double>(own.size());
  sum_over_ranks(lengths);
  const std::vector<int> sizes(lengths.begin(), lengths.end());
  std::vector<double> all(std::reduce(sizes.begin(), sizes.end()));
  cluster()->gather_parts(sizes, own.data(), all.data());

  BlockMatrix sum(groups_, block_);
  sum.values_.reserve(all.size());
  for (std::size_t i = 0; i < all.size(); i += 2 + block_ * block_)
    sum.add(static_cast<int>(all[i]), static_cast<int>(all[i + 1]), 1, &all[i + 2]);
  return sum;
}

// Frontal factors leave the whole matrix and its largest fronts to every rank. PETSc's spread
// those too, which pays on a large system.
std::unique_ptr<Factors> factor(const BlockMatrix& part, int threads) {
  constexpr double large = 1e5;
  const bool spread = ranks() > 2 && 1.0 * part.size() * part.block() > large;
  if (cluster() != nullptr && (spread || on_any_rank(has_petsc_options())))
    return cluster()->factor(part);
  return ranks() == 1 ? frontal_factors(part, threads)
                      : frontal_factors(part.summed_over_ranks(), threads);
}

}  // namespace burnett::plane
