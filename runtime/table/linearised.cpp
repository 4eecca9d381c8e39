#include "table/linearised.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <limits>

namespace burnett::table {
namespace {

// Block l on the modes up to degree M0 that are not conserved. It may be empty.
Eigen::MatrixXd colliding_part(const Grid2<>& block, int l, int M0, Pairing pairing) {
  const int first = std::max((pairing == Pairing::like ? 2 : 1) - l, 0);
  const int size = (M0 - l) / 2 + 1 - first;
  return Eigen::MatrixXd::NullaryExpr(
      size, size, [&](Eigen::Index i, Eigen::Index j) { return block(first + i, first + j); });
}

// The least and the greatest eigenvalue up to degree M0.
std::pair<double, double> spectrum(const std::vector<Grid2<>>& blocks, int M0, Pairing pairing) {
  double least = std::numeric_limits<double>::infinity();
  double greatest = -least;
  for (int l = 0; l <= M0; ++l) {
    const Eigen::MatrixXd block = colliding_part(blocks[l], l, M0, pairing);
    if (block.size() == 0) continue;
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(block, Eigen::EigenvaluesOnly);
    least = std::min(least, solver.eigenvalues().minCoeff());
    greatest = std::max(greatest, solver.eigenvalues().maxCoeff());
  }
  return {least, greatest};
}

// Stress and heat flux are each the first colliding mode of their block. The coefficient is the
// first diagonal entry of the inverse; the first approximation inverts that entry alone.
double transport_ratio(const std::vector<Grid2<>>& blocks, int l) {
  const Eigen::MatrixXd block =
      colliding_part(blocks[l], l, static_cast<int>(blocks.size()) - 1, Pairing::like);
  if (block.size() == 0) return 1;
  const Eigen::VectorXd response = block.ldlt().solve(Eigen::VectorXd::Unit(block.rows(), 0));
  return block(0, 0) * response(0);
}

}  // namespace

LinearisedOperator::LinearisedOperator(int degree,
                                       const std::function<double(int, int, int)>& entry,
                                       Pairing pairing)
    : pairing_(pairing) {
  const double orders = pairing == Pairing::like ? 2 : 1;
  for (int l = 0; l <= degree; ++l) {
    const int size = (degree - l) / 2 + 1;
    Grid2<>& block = blocks_.emplace_back(size, size);
    for (int n = 0; n < size; ++n) {
      for (int n2 = 0; n2 < size; ++n2) block(n, n2) = orders * entry(l, n, n2);
    }
  }
}

LinearisedOperator::LinearisedOperator(const TensorLayout& layout, std::span<const double> tensor,
                                       int side)
    : LinearisedOperator(
          layout.degree(),
          [&](int l, int n, int n2) {
            const auto position =
                side == 0 ? layout.position(l, n, l, n2, 0, 0) : layout.position(l, n, 0, 0, l, n2);
            return position ? tensor[*position] : 0;
          },
          layout.pairing()) {}

std::vector<double> LinearisedOperator::spectral_radii() const {
  std::vector<double> radii;
  for (int M0 = min_table_degree; M0 < std::ssize(blocks_); ++M0)
    radii.push_back(spectral_radius(M0));
  return radii;
}

double LinearisedOperator::spectral_radius(int M0) const {
  const auto [least, greatest] = spectrum(blocks_, M0, pairing_);
  return std::max(-least, greatest);
}

double LinearisedOperator::largest_eigenvalue() const {
  return spectrum(blocks_, static_cast<int>(blocks_.size()) - 1, pairing_).second;
}

double LinearisedOperator::asymmetry() const {
  double largest = 0;
  for (const Grid2<>& block : blocks_) {
    for (int n = 0; n < block.rows(); ++n) {
      for (int n2 = 0; n2 < n; ++n2) {
        largest = std::max(largest, std::abs(block(n, n2) - block(n2, n)));
      }
    }
  }
  return largest;
}

double LinearisedOperator::viscosity_ratio() const {
  return transport_ratio(blocks_, 2);
}

double LinearisedOperator::conductivity_ratio() const {
  return transport_ratio(blocks_, 1);
}

}  // namespace burnett::table
