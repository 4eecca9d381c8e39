// A state of the velocity basis at every space point: [point][node], in one aligned array.
#pragma once

#include <cassert>
#include <cstddef>

#include "simd/aligned.hpp"

namespace burnett::numerics {

class Field {
 public:
  Field() = default;
  Field(int points, int stride)
      : points_(points), stride_(stride), values_(static_cast<std::size_t>(points) * stride) {
    assert(points >= 0 && stride >= 0);
  }

  int points() const { return points_; }
  int stride() const { return stride_; }
  std::size_t size() const { return values_.size(); }

  double* operator[](int point) {
    assert(point >= 0 && point < points_);
    return values_.data() + static_cast<std::size_t>(point) * stride_;
  }
  const double* operator[](int point) const {
    assert(point >= 0 && point < points_);
    return values_.data() + static_cast<std::size_t>(point) * stride_;
  }
  double* data() { return values_.data(); }
  const double* data() const { return values_.data(); }

 private:
  int points_ = 0, stride_ = 0;
  simd::AlignedVector values_;
};

}  // namespace burnett::numerics
