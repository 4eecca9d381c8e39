#include "reference/transport.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>

#include "reference/quadrature.hpp"

namespace paper {
namespace {

// The largest eigenvalue of c_x: the largest root of He_(M+1).
double top_speed(const Basis& basis) {
  return gauss_hermite(basis.degree() + 1).nodes.maxCoeff();
}

// The Lagrange polynomials of the nodes, at x.
Eigen::VectorXd lagrange(const Eigen::ArrayXd& nodes, double x) {
  Eigen::VectorXd values = Eigen::VectorXd::Ones(nodes.size());
  for (int j = 0; j < nodes.size(); ++j) {
    for (int k = 0; k < nodes.size(); ++k) {
      if (k != j) values[j] *= (x - nodes[k]) / (nodes[j] - nodes[k]);
    }
  }
  return values;
}

// (k, j): the slope of the j-th Lagrange polynomial at the k-th node.
Eigen::MatrixXd slopes(const Eigen::ArrayXd& nodes) {
  const auto count = nodes.size();
  Eigen::ArrayXd spans = Eigen::ArrayXd::Ones(count);
  for (int j = 0; j < count; ++j) {
    for (int k = 0; k < count; ++k) spans[j] *= k == j ? 1 : nodes[j] - nodes[k];
  }
  Eigen::MatrixXd result = Eigen::MatrixXd::NullaryExpr(count, count, [&](auto k, auto j) {
    return k == j ? 0 : spans[k] / (spans[j] * (nodes[k] - nodes[j]));
  });
  result.diagonal() = -result.rowwise().sum().eval();
  return result;
}

class Galerkin {
 public:
  Galerkin(const Basis& basis, const Channel& channel, const Rule& rule)
      : basis_(basis),
        channel_(channel),
        streaming_(streaming_matrix(basis, channel.drift)),
        at_start_(lagrange(rule.nodes, -1)),
        at_end_(lagrange(rule.nodes, 1)),
        before_(basis.size(), channel.cells + 1),
        after_(basis.size(), channel.cells + 1) {
    const Eigen::VectorXd inverse_mass = 1 / (channel.width * rule.weights);
    volume_ =
        2 * rule.weights.matrix().asDiagonal() * slopes(rule.nodes) * inverse_mass.asDiagonal();
    lift_start_ = at_start_.cwiseProduct(inverse_mass);
    lift_end_ = at_end_.cwiseProduct(inverse_mass);

    for (int m = 0; m <= basis.degree(); ++m) {
      const int first = basis.first_of(m), count = basis.count_of(m);
      const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> waves(
          Eigen::MatrixXd(streaming_.block(first, first, count, count)));
      magnitudes_.emplace_back(waves.eigenvectors() * waves.eigenvalues().cwiseAbs().asDiagonal() *
                               waves.eigenvectors().transpose());
    }
  }

  void operator()(const Field& f, Field& rate) {
    const int cells = channel_.cells;
    const auto nodes = at_start_.size();
    for (int cell = 0; cell < cells; ++cell) {
      after_.col(cell).noalias() = f.middleCols(cell * nodes, nodes).lazyProduct(at_start_);
      before_.col(cell + 1).noalias() = f.middleCols(cell * nodes, nodes).lazyProduct(at_end_);
    }
    before_.col(0) = channel_.left(after_.col(0));
    after_.col(cells) = channel_.right(before_.col(cells));

    // The upwind flux: A (before + after) / 2 + |A| (before - after) / 2.
    half_ = (before_ + after_) / 2;
    face_flux_.noalias() = streaming_ * half_;
    half_ -= after_;
    for (int m = -basis_.degree(); m <= basis_.degree(); ++m) {
      const int first = basis_.first_of(m), count = basis_.count_of(m);
      face_flux_.middleRows(first, count).noalias() +=
          magnitudes_[std::abs(m)] * half_.middleRows(first, count);
    }

    for (int cell = 0; cell < cells; ++cell) {
      flux_.noalias() = streaming_ * f.middleCols(cell * nodes, nodes);
      for (int j = 0; j < nodes; ++j) {
        rate.col(cell * nodes + j) = flux_.lazyProduct(volume_.col(j)) +
                                     lift_start_[j] * face_flux_.col(cell) -
                                     lift_end_[j] * face_flux_.col(cell + 1);
      }
    }
  }

 private:
  const Basis& basis_;
  Channel channel_;
  Eigen::SparseMatrix<double, Eigen::RowMajor> streaming_;
  std::vector<Eigen::MatrixXd> magnitudes_;  // |A| for each |m|
  Eigen::VectorXd at_start_, at_end_, lift_start_, lift_end_;
  Eigen::MatrixXd volume_;
  Field before_, after_, half_, face_flux_, flux_;
};

// Jiang and Shu's value at the face between c and d, from the means of five cells in a row.
double weno_value(double a, double b, double c, double d, double e) {
  const auto weight = [](double ideal, double curvature, double slope) {
    const double roughness = 1e-6 + 13.0 / 12 * curvature * curvature + slope * slope / 4;
    return ideal / (roughness * roughness);
  };
  const double w0 = weight(0.1, a - 2 * b + c, a - 4 * b + 3 * c);
  const double w1 = weight(0.6, b - 2 * c + d, b - d);
  const double w2 = weight(0.3, c - 2 * d + e, 3 * c - 4 * d + e);
  return (w0 * (2 * a - 7 * b + 11 * c) + w1 * (5 * c + 2 * d - b) + w2 * (2 * c + 5 * d - e)) /
         (6 * (w0 + w1 + w2));
}

class Weno {
 public:
  Weno(const Basis& basis, const Channel& channel)
      : channel_(channel),
        streaming_(streaming_matrix(basis, channel.drift)),
        slowest_(std::min(channel.drift - top_speed(basis), 0.0)),
        fastest_(std::max(channel.drift + top_speed(basis), 0.0)),
        padded_(basis.size(), channel.cells + 6),
        before_(basis.size(), channel.cells + 1),
        after_(basis.size(), channel.cells + 1) {}

  void operator()(const Field& f, Field& rate) {
    const int cells = channel_.cells;
    padded_.middleCols(3, cells) = f;
    for (int k = 0; k < 3; ++k) {
      padded_.col(2 - k) = channel_.left(f.col(k));
      padded_.col(cells + 3 + k) = channel_.right(f.col(cells - 1 - k));
    }
    for (int face = 0; face <= cells; ++face) {
      reconstruct(face + 2, 1, before_.col(face).data());
      reconstruct(face + 3, -1, after_.col(face).data());
    }

    const double span = fastest_ - slowest_;
    mean_ = fastest_ / span * before_ - slowest_ / span * after_;
    flux_.noalias() = streaming_ * mean_;
    flux_ += fastest_ * slowest_ / span * (after_ - before_);
    rate = (flux_.leftCols(cells) - flux_.rightCols(cells)) * (1 / channel_.width);
  }

 private:
  // The values at the end of a padded cell that lies in `direction`.
  void reconstruct(int cell, int direction, Complex* result) const {
    const Eigen::Index count = 2 * padded_.rows(), step = direction * count;
    const auto* f = reinterpret_cast<const double*>(padded_.col(cell).data());
    auto* __restrict value = reinterpret_cast<double*>(result);
    for (Eigen::Index i = 0; i < count; ++i) {
      value[i] = weno_value(f[i - 2 * step], f[i - step], f[i], f[i + step], f[i + 2 * step]);
    }
  }

  Channel channel_;
  Eigen::SparseMatrix<double, Eigen::RowMajor> streaming_;
  double slowest_, fastest_;
  Field padded_, before_, after_, mean_, flux_;
};

std::vector<double> points_of(const Channel& channel, const Rule& rule) {
  std::vector<double> points;
  for (int cell = 0; cell < channel.cells; ++cell) {
    for (const double node : rule.nodes) {
      points.push_back(channel.start + channel.width * (cell + (node + 1) / 2));
    }
  }
  return points;
}

double crossing_time(const Basis& basis, const Channel& channel) {
  return channel.width / (std::abs(channel.drift) + top_speed(basis));
}

}  // namespace

Transport discontinuous_galerkin(const Basis& basis, const Channel& channel, int degree) {
  const Rule rule = gauss_legendre(degree + 1);
  const double smallest_gap = degree < 2 ? 1 : (inner_lobatto_points(degree + 1)[0] + 1) / 2;
  return {points_of(channel, rule), 0.2 * smallest_gap * crossing_time(basis, channel),
          Galerkin(basis, channel, rule)};
}

Transport weno5(const Basis& basis, const Channel& channel) {
  return {points_of(channel, gauss_legendre(1)), 0.5 * crossing_time(basis, channel),
          Weno(basis, channel)};
}

}  // namespace paper
