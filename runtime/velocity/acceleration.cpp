#include "velocity/acceleration.hpp"

#include <cmath>
#include <complex>
#include <map>
#include <numbers>
#include <numeric>
#include <utility>

#include "numerics/lagrange.hpp"

namespace burnett::velocity {
namespace {

// The coefficient of h_i in `from` becomes that of h_(i + rise) in `to`, times sqrt(i + 1) if it
// rises.
std::vector<double> hermite_shift(const NodeSet& from, const NodeSet& to, int rise) {
  std::vector<double> matrix(static_cast<std::size_t>(from.size()) * to.size());
  for (int i = 0; i < from.rows && i + rise < to.rows; ++i) {
    const double factor = rise == 1 ? std::sqrt(i + 1) : 1;
    for (int column = 0; column < from.size(); ++column) {
      for (int row = 0; row < to.size(); ++row) {
        matrix[column * to.size() + row] +=
            factor * from.hermite(i)[column] * to.hermite(i + rise)[row];
      }
    }
  }
  return matrix;
}

// The value at c_x = 0 of the function that each positive node stands for, times sqrt(omega).
std::vector<double> values_at_zero(const NodeSet& set) {
  std::vector<double> values = numerics::lagrange_weights(std::span(set.c).first(set.pairs()), 0);
  for (int j = 0; j < set.pairs(); ++j) {
    values[j] /= set.root_weight[j] * std::pow(2 * std::numbers::pi, 0.25);
  }
  return values;
}

std::vector<double> half_range_drift(const NodeSet& set, bool rising) {
  const int pairs = set.pairs(), size = set.size(), upwind = rising ? pairs : 0;
  const std::vector<double> positive(set.c.begin(), set.c.begin() + pairs);
  const std::vector<double> edge = values_at_zero(set);
  std::vector<double> matrix(static_cast<std::size_t>(size) * size);
  for (int j = 0; j < pairs; ++j) {
    for (int i = 0; i < pairs; ++i) {
      const double slope =
          numerics::lagrange_slope(positive, i, j) * set.root_weight[j] / set.root_weight[i];
      matrix[j * size + i] += slope;
      matrix[(pairs + j) * size + pairs + i] -= slope;
      matrix[(upwind + j) * size + i] += edge[i] * edge[j];
      matrix[(upwind + j) * size + pairs + i] -= edge[i] * edge[j];
    }
  }
  return matrix;
}

// With psi_ab as in circular_means.hpp and alpha = (a_y + i a_z) / sqrt2, the mean of psi_ab grows
// by alpha sqrt(a) times that of psi_(a-1)b, and conj(alpha) sqrt(b) times that of psi_a(b-1).
double raising_weight(const Chain& to, const Chain& from, const physics::Vector3& force) {
  using Complex = std::complex<double>;
  using std::numbers::sqrt2;
  const auto mean = [&](int a, int b) -> Complex {
    if (std::min(a, b) != from.p || std::abs(a - b) != from.m) return 0;
    if (from.m == 0) return 1;
    return (from.sine ? Complex(0, a > b ? 1 : -1) : 1.0) / sqrt2;
  };
  const Complex alpha = Complex(force[1], force[2]) / sqrt2;
  const int a = to.p + to.m, b = to.p;
  const Complex growth =
      alpha * std::sqrt(a) * mean(a - 1, b) + std::conj(alpha) * std::sqrt(b) * mean(a, b - 1);
  return to.m == 0 ? growth.real() : sqrt2 * (to.sine ? growth.imag() : growth.real());
}

}  // namespace

Acceleration::Acceleration(const Basis& basis, const physics::Vector3& a)
    : a_(a), stiffness_(std::hypot(a[0], a[1], a[2]) * basis.top_speed() / 2) {
  if (a[0] != 0) add_normal_blocks(basis);
  add_sideways_blocks(basis);
}

void Acceleration::add_normal_blocks(const Basis& basis) {
  const bool split = basis.shape().kind == BasisKind::half_range;
  for (const NodeSet& set : basis.node_sets()) {
    matrices_.push_back(split ? half_range_drift(set, a_[0] > 0) : hermite_shift(set, set, 1));
  }
  for (const Chain& chain : basis.chains()) {
    const int size = basis.nodes(chain).size();
    blocks_.push_back({chain.first, chain.first, size, size, a_[0], chain.node_set});
  }
  if (!split) return;
  // The nodes crowd towards c_x = 0, and are emptied through it at this rate.
  const std::vector<double> edge = values_at_zero(basis.node_sets().front());
  stiffness_ += std::abs(a_[0]) * std::inner_product(edge.begin(), edge.end(), edge.begin(), 0.0);
}

void Acceleration::add_sideways_blocks(const Basis& basis) {
  std::map<std::pair<int, int>, int> projections;
  const auto projection = [&](const Chain& from, const Chain& to) {
    if (from.node_set == to.node_set) return -1;
    const auto [entry, fresh] =
        projections.try_emplace({from.node_set, to.node_set}, static_cast<int>(matrices_.size()));
    if (fresh) matrices_.push_back(hermite_shift(basis.nodes(from), basis.nodes(to), 0));
    return entry->second;
  };
  for (const Chain& to : basis.chains()) {
    for (const Chain& from : basis.chains()) {
      const double weight = from.degree() + 1 == to.degree() ? raising_weight(to, from, a_) : 0;
      if (weight == 0) continue;
      blocks_.push_back({to.first, from.first, basis.nodes(to).size(), basis.nodes(from).size(),
                         weight, projection(from, to)});
    }
  }
}

void Acceleration::add_plainly(const double* g, double* rate) const {
  for (const Block& block : blocks_) {
    for (int i = 0; i < block.rows; ++i) {
      for (int j = 0; j < block.columns; ++j) {
        const double entry =
            block.matrix >= 0 ? matrices_[block.matrix][j * block.rows + i] : (i == j ? 1 : 0);
        rate[block.to + i] += block.weight * entry * g[block.from + j];
      }
    }
  }
}

}  // namespace burnett::velocity
