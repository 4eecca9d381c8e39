#include "solve/coarse_space.hpp"

#include <cmath>

#include "space/row_kernels.hpp"

namespace burnett {
namespace {

// The relative step of the central differences.
constexpr double nudge = 1e-5;

std::vector<int> free_invariants(Symmetry symmetry) {
  std::vector<int> free = {0, 1, 4};
  if (symmetry != Symmetry::axial) free.push_back(2);
  if (symmetry == Symmetry::none) free.push_back(3);
  return free;
}

}  // namespace

CoarseSpace::CoarseSpace(const Flow& flow, int degree, const Field& g)
    : flow_(&flow), degree_(degree) {
  const Basis& basis = flow.basis();
  for (const Chain& chain : basis.chains()) {
    for (int i = 0; i < chain.count_up_to(degree); ++i) coefficients_.push_back({&chain, i});
  }

  const std::vector<int> free = free_invariants(basis.shape().symmetry);
  const int count = static_cast<int>(free.size());
  to_invariants_.resize(count, size());
  for (int a = 0; a < size(); ++a) {
    std::vector<double> unit(basis.stride());
    basis.add(unit.data(), *coefficients_[a].chain, coefficients_[a].i, 1);
    const Invariants totals = invariants(basis, unit.data());
    for (int k = 0; k < count; ++k) to_invariants_(k, a) = totals[free[k]];
  }

  extensions_ = Field(g.points() * count, g.stride());
  for (int point = 0; point < g.points(); ++point) {
    const Invariants totals = invariants(basis, g[point]);
    const double step = nudge * totals[0] * equilibrium(totals).theta;
    for (int k = 0; k < count; ++k) {
      double* slope = extensions_[point * count + k];
      for (const double sign : {1, -1}) {
        Invariants nudged = totals;
        nudged[free[k]] += sign * step;
        add_maxwellian(basis, equilibrium(nudged), sign / (2 * step), slope);
      }
      lift(-restrict(slope), slope);
    }
  }
}

Eigen::VectorXd CoarseSpace::restrict(const double* state) const {
  Eigen::VectorXd coarse(size());
  for (int a = 0; a < size(); ++a)
    coarse[a] = flow_->basis().coefficient(state, *coefficients_[a].chain, coefficients_[a].i);
  return coarse;
}

void CoarseSpace::lift(const Eigen::Ref<const Eigen::VectorXd>& coarse, double* state) const {
  for (int a = 0; a < size(); ++a)
    flow_->basis().add(state, *coefficients_[a].chain, coefficients_[a].i, coarse[a]);
}

void CoarseSpace::prolong(int point, const Eigen::Ref<const Eigen::VectorXd>& coarse,
                          double* state) const {
  lift(coarse, state);
  for (int k = 0; k < to_invariants_.rows(); ++k) {
    rows::add_scaled(extensions_.stride(), to_invariants_.row(k).dot(coarse), extension(point, k),
                     state);
  }
}

std::vector<Eigen::MatrixXd> CoarseSpace::project_diagonal(const double* factors) const {
  std::vector<double> state(extensions_.stride());
  const auto restrict_product = [&](const double* values) {
    for (std::size_t j = 0; j < state.size(); ++j) state[j] = factors[j] * values[j];
    return restrict(state.data());
  };
  Eigen::MatrixXd polynomial(size(), size());
  for (int a = 0; a < size(); ++a) {
    std::ranges::fill(state, 0);
    flow_->basis().add(state.data(), *coefficients_[a].chain, coefficients_[a].i, 1);
    polynomial.col(a) = restrict_product(state.data());
  }

  std::vector<Eigen::MatrixXd> matrices(flow_->grid().points(), polynomial);
  for (int point = 0; point < std::ssize(matrices); ++point) {
    for (int k = 0; k < to_invariants_.rows(); ++k)
      matrices[point] += restrict_product(extension(point, k)) * to_invariants_.row(k);
  }
  return matrices;
}

// By differences of the operator on the Burnett basis of this degree, whose states are an
// orthogonal transform of the coarse coefficients.
std::vector<Eigen::MatrixXd> CoarseSpace::collision_jacobians(const Field& g) const {
  const Basis small({BasisKind::burnett, flow_->basis().shape().symmetry, degree_, degree_});
  const CollisionOperator collision(small, flow_->table(), flow_->tail_rate());
  AlignedVector workspace = collision.make_workspace();

  Eigen::MatrixXd to_small = Eigen::MatrixXd::Zero(small.stride(), size());
  for (int a = 0; a < size(); ++a) {
    const Chain& chain = *coefficients_[a].chain;
    small.add(to_small.col(a).data(), *small.find_chain(chain.p, chain.m, chain.sine),
              coefficients_[a].i, 1);
  }
  std::vector<Eigen::MatrixXd> jacobians;
  Eigen::MatrixXd states(small.stride(), 2 * size()), rates(small.stride(), 2 * size());
  for (int point = 0; point < g.points(); ++point) {
    const Eigen::VectorXd coarse = restrict(g[point]);
    const double step = nudge * coarse[0];
    states << step * to_small, -step * to_small;
    states.colwise() += to_small * coarse;
    collision.apply(2 * size(), states.data(), rates.data(), workspace);
    jacobians.emplace_back(to_small.transpose() *
                           (rates.leftCols(size()) - rates.rightCols(size())) / (2 * step));
  }
  return jacobians;
}

}  // namespace burnett
