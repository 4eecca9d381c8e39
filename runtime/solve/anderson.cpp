#include "solve/anderson.hpp"

#include <Eigen/Cholesky>
#include <algorithm>

#include "space/row_kernels.hpp"

namespace burnett {

Anderson::Anderson(int depth) : depth_(depth), gram_(depth, depth) {}

void Anderson::restart() {
  calls_ = 0;
}

void Anderson::accelerate(const Field& x, Field& f) {
  const std::size_t size = f.size();
  const int count = std::min(calls_, depth_), slot = (calls_ + depth_ - 1) % depth_;
  if (calls_++ == 0) {
    last_f_ = f;
    last_target_ = x;
    rows::add_scaled(size, 1, f.data(), last_target_.data());
    return;
  }
  if (slot == std::ssize(f_changes_)) {
    f_changes_.emplace_back(f.points(), f.stride());
    target_changes_.emplace_back(f.points(), f.stride());
  }
  double *f_change = f_changes_[slot].data(), *target_change = target_changes_[slot].data();
  for (std::size_t i = 0; i < size; ++i) {
    const double value = f.data()[i], target = x.data()[i] + value;
    f_change[i] = value - last_f_.data()[i];
    target_change[i] = target - last_target_.data()[i];
    last_f_.data()[i] = value;
    last_target_.data()[i] = target;
  }

  Eigen::VectorXd overlap(count);
  for (int k = 0; k < count; ++k) {
    gram_(k, slot) = gram_(slot, k) = rows::dot(size, f_changes_[k].data(), f_change);
    overlap[k] = rows::dot(size, f_changes_[k].data(), f.data());
  }
  // The normal equations, for changes scaled to unit length. A small ridge keeps nearly dependent
  // ones from getting huge weights.
  const Eigen::VectorXd scale =
      gram_.diagonal().head(count).cwiseMax(1e-300).cwiseSqrt().cwiseInverse();
  Eigen::MatrixXd normal =
      scale.asDiagonal() * gram_.topLeftCorner(count, count) * scale.asDiagonal();
  normal.diagonal().array() += 1e-12;
  const Eigen::VectorXd weights =
      scale.cwiseProduct(normal.ldlt().solve(scale.cwiseProduct(overlap)));
  for (int k = 0; k < count; ++k)
    rows::add_scaled(size, -weights[k], target_changes_[k].data(), f.data());
}

}  // namespace burnett
