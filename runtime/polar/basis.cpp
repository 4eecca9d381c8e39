#include "polar/basis.hpp"

#include <fmt/format.h>

#include <Eigen/Cholesky>
#include <numbers>

#include "burnett/error.hpp"
#include "polar/hermite.hpp"

namespace burnett::polar {
namespace {

// Row n holds the coefficients of h_n(v - centre) in powers of v.
Eigen::MatrixXd hermite_in_powers(int degree, double centre) {
  Eigen::MatrixXd h = Eigen::MatrixXd::Zero(degree + 1, degree + 1);
  h(0, 0) = 1;
  for (int n = 0; n < degree; ++n) {
    h.row(n + 1).tail(degree) = h.row(n).head(degree);
    h.row(n + 1) -= centre * h.row(n);
    if (n > 0) h.row(n + 1) -= square_roots[n] * h.row(n - 1);
    h.row(n + 1) *= inverse_roots[n + 1];
  }
  return h;
}

}  // namespace

collision::SparseMatrix sparse(const Eigen::MatrixXd& matrix) {
  collision::SparseMatrix result;
  for (int row = 0; row < matrix.rows(); ++row) {
    for (int column = 0; column < matrix.cols(); ++column) {
      if (matrix(row, column) == 0) continue;
      result.column.push_back(column);
      result.value.push_back(matrix(row, column));
    }
    result.row_start.push_back(static_cast<int>(result.value.size()));
  }
  return result;
}

Basis::Basis(Modes modes, Nodes nodes, geometry::Point centre)
    : modes_(std::move(modes)),
      nodes_(std::move(nodes)),
      centre_(centre),
      stride_((speeds() + simd::row_padding - 1) / simd::row_padding * simd::row_padding) {
  tabulate();

  const Eigen::MatrixXd x = hermite_in_powers(modes_.degree(), centre.x),
                        y = hermite_in_powers(modes_.degree(), centre.y);
  Eigen::MatrixXd plane(plane_size(), plane_size());
  for (int a = 0; a < plane_size(); ++a) {
    for (int b = 0; b < plane_size(); ++b)
      plane(a, b) = x(modes_[a].i, modes_[b].i) * y(modes_[a].j, modes_[b].j);
  }

  // With exact sums the Gram matrix would be the identity.
  constexpr double least_pivot = 0.05;
  const Eigen::MatrixXd gram = gram_matrix();
  Eigen::MatrixXd all = Eigen::MatrixXd::Zero(modes_.size(), modes_.size()), lift = all;
  for (const Modes::Chain& chain : modes_.chains()) {
    const int n = chain.size();
    const Eigen::LLT<Eigen::MatrixXd> factors(gram.topLeftCorner(n, n));
    if (factors.info() != Eigen::Success ||
        factors.matrixLLT().diagonal().minCoeff() < least_pivot) {
      throw InputError(
          fmt::format("velocity: {} speeds and {} angles are too few for collision.M0 = {}; raise "
                      "velocity.speeds and velocity.angles, or leave them out",
                      speeds(), angles(), modes_.degree()));
    }
    all.block(chain.first, chain.first, n, n) = plane.topLeftCorner(n, n);
    lift.block(chain.first, chain.first, n, n) =
        factors.solve(plane.topLeftCorner(n, n)).transpose();
  }
  to_plane_moments_ = sparse(plane);
  to_moments_ = sparse(all);
  lift_ = sparse(lift);
}

void Basis::tabulate() {
  speed_row_.assign(stride_, 1);
  slowness_row_.resize(stride_);
  weighted_powers_.resize((modes_.degree() + 2) * stride_);
  gaussian_.resize(angles() * stride_);
  for (int s = 0; s < speeds(); ++s) {
    const double speed = speed_row_[s] = nodes_.speeds[s];
    slowness_row_[s] = 1 / speed;
    for (int r = 0; r <= modes_.degree() + 1; ++r)
      weighted_powers_[r * stride_ + s] = nodes_.speed_weights[s] * std::pow(speed, r);
    for (int a = 0; a < angles(); ++a) {
      const geometry::Point c = speed * nodes_.directions[a] - centre_;
      gaussian_[a * stride_ + s] = std::exp(-dot(c, c) / 2) / (2 * std::numbers::pi);
    }
  }
  for (const geometry::Point direction : nodes_.directions) {
    for (int a = 0; a < plane_size(); ++a)
      monomials_.push_back(std::pow(direction.x, modes_[a].i) * std::pow(direction.y, modes_[a].j));
  }
}

Eigen::MatrixXd Basis::gram_matrix() const {
  Eigen::MatrixXd values(plane_size(), angles() * speeds());
  for (int a = 0; a < angles(); ++a) {
    for (int s = 0; s < speeds(); ++s) {
      const geometry::Point c = nodes_.speeds[s] * nodes_.directions[a] - centre_;
      const Factors x = hermite_means(modes_.degree(), c.x, 0),
                    y = hermite_means(modes_.degree(), c.y, 0);
      const double root =
          std::sqrt(nodes_.angle_weights[a] * nodes_.speed_weights[s] * gaussian(a)[s]);
      for (int m = 0; m < plane_size(); ++m)
        values(m, a * speeds() + s) = root * x[modes_[m].i] * y[modes_[m].j];
    }
  }
  return values * values.transpose();
}

}  // namespace burnett::polar
