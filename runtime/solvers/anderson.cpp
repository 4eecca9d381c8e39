#include "solvers/anderson.hpp"

#include <Eigen/Cholesky>

namespace burnett::solvers {

Anderson::Anderson(std::size_t size, int depth, Total total, int threads)
    : total_(total), history_(size, depth, threads), gram_(depth, depth) {}

void Anderson::accelerate(const numerics::Field& x, numerics::Field& f) {
  const std::span<double> sums = history_.record(x, f);
  const int count = history_.count(), newest = history_.newest();
  if (count == 0) return;
  if (total_ != nullptr) total_(sums);
  const Eigen::Map<const Eigen::Matrix2Xd> products(sums.data(), 2, count);
  gram_.row(newest).head(count) = products.row(1);
  gram_.col(newest).head(count) = products.row(1).transpose();

  // The normal equations, for changes scaled to unit length. A small ridge keeps nearly dependent
  // ones from getting huge weights.
  Eigen::MatrixXd normal = gram_.topLeftCorner(count, count);
  const Eigen::VectorXd scale = normal.diagonal().cwiseMax(1e-300).cwiseSqrt().cwiseInverse();
  normal = scale.asDiagonal() * normal * scale.asDiagonal();
  normal.diagonal().array() += 1e-12;
  Eigen::VectorXd weights = scale.cwiseProduct(products.row(0).transpose());
  Eigen::LDLT<Eigen::Ref<Eigen::MatrixXd>>(normal).solveInPlace(weights);
  weights.array() *= scale.array();
  history_.subtract(weights.data(), f);
}

}  // namespace burnett::solvers
