// Acceleration::add, along the nodes of each block.
#include "velocity/acceleration.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "velocity/acceleration_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::velocity::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

// The rows from `first` on of matrix x values. Two sums keep the multiplier busy.
HWY_INLINE Vector rows_of_product(const Acceleration::Block& block, const double* matrix,
                                  const double* values, int first) {
  if (matrix == nullptr) return load(values + first);
  Vector sums[2] = {all(0), all(0)};
  int j = 0;
  for (; j + 1 < block.columns; j += 2) {
    sums[0] = MulAdd(all(values[j]), load(matrix + j * block.rows + first), sums[0]);
    sums[1] = MulAdd(all(values[j + 1]), load(matrix + (j + 1) * block.rows + first), sums[1]);
  }
  if (j < block.columns) {
    sums[0] = MulAdd(all(values[j]), load(matrix + j * block.rows + first), sums[0]);
  }
  return sums[0] + sums[1];
}

// The last vector overlaps the one before it, and adds only in its new lanes.
void add_block(const Acceleration::Block& block, const double* matrix, int points, int stride,
               const double* g, double* rate) {
  for (int point = 0; point < points; ++point) {
    const double* values = g + point * stride + block.from;
    double* out = rate + point * stride + block.to;
    if (block.rows < lanes) {
      for (int i = 0; i < block.rows; ++i) {
        double sum = matrix == nullptr ? values[i] : 0;
        for (int j = 0; matrix != nullptr && j < block.columns; ++j) {
          sum += matrix[j * block.rows + i] * values[j];
        }
        out[i] += block.weight * sum;
      }
      continue;
    }
    for (int done = 0; done < block.rows; done += lanes) {
      const int first = done + lanes <= block.rows ? done : block.rows - lanes;
      const Vector weight = IfThenZeroElse(hn::FirstN(Tag(), done - first), all(block.weight));
      store(MulAdd(weight, rows_of_product(block, matrix, values, first), load(out + first)),
            out + first);
    }
  }
}

}  // namespace burnett::velocity::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace burnett::velocity {

void Acceleration::add(int points, int stride, const double* g, double* rate) const {
  for (const Block& block : blocks_) {
    const double* matrix = block.matrix >= 0 ? matrices_[block.matrix].data() : nullptr;
    BURNETT_DISPATCH(add_block)(block, matrix, points, stride, g, rate);
  }
}

}  // namespace burnett::velocity
#endif
