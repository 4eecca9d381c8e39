#include "plane/shares.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>

#include "plane/cluster.hpp"
#include "plane/world.hpp"

namespace burnett::plane {

Run::Run(int count) : Run(count, rank()) {}

Run::Run(int count, int of_rank)
    : first(static_cast<int>(std::int64_t{count} * of_rank / ranks())),
      end(static_cast<int>(std::int64_t{count} * (of_rank + 1) / ranks())) {}

double most_shared_values() {
  return std::numeric_limits<int>::max();
}

Shares::Shares(int rows, int width) : rows_(rows), width_(width), own_(rows) {
  for (int r = 0; r < ranks(); ++r) sizes_.push_back(Run(rows, r).size() * width);
}

void Shares::gather(const double* own, double* all) const {
  if (ranks() > 1 && rows_ > 0) return cluster()->gather_parts(sizes_, own, all);
  if (own != all) std::copy_n(own, size(), all);
}

void Shares::sum(const double* all, double* own) const {
  if (ranks() > 1 && rows_ > 0) return cluster()->sum_parts(sizes_, all, own);
  if (own != all) std::copy_n(all, size(), own);
}

}  // namespace burnett::plane
