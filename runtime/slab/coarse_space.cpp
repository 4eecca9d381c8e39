#include "slab/coarse_space.hpp"

#include <algorithm>
#include <numeric>

namespace burnett::slab {

using Eigen::MatrixXd;

CoarseSpace::CoarseSpace(const Flow& flow, int degree, const std::vector<Background>& gases)
    : mixture_(&flow.mixture()),
      functions_(velocity::chain_functions(flow.basis(), degree)),
      by_degree_(functions_.size()) {
  std::iota(by_degree_.begin(), by_degree_.end(), 0);
  std::ranges::stable_sort(by_degree_, std::greater(), [&](int a) {
    return flow.basis().chains()[functions_[a].chain].degree() + functions_[a].i;
  });

  const CoarseCollisions collisions(flow, degree, functions_);
  const int n = functions();
  MatrixXd to_fixed(n, n);
  points_.reserve(gases.size());
  for (const Background& gas : gases) {
    Point& point = points_.emplace_back(Point{{}, collisions.around(gas)});
    for (int c = 0; c < mixture_->size(); ++c) {
      const physics::Maxwellian state = gas.bulk.of(mixture_->components()[c], gas.densities[c]);
      velocity::LocalFunctions local(flow.basis(), degree, state);
      local.project(nullptr, to_fixed);
      MatrixXd to_local = inverse_of(to_fixed);
      auto rows = point.collisions.middleRows(c * n, n);
      rows = product(to_fixed, rows);
      auto columns = point.collisions.middleCols(c * n, n);
      columns = product(columns, to_local);
      point.species.push_back({state, std::move(local), std::move(to_local)});
    }
  }
}

// A local function holds its own fixed one, and otherwise only those of higher degree.
MatrixXd CoarseSpace::inverse_of(const MatrixXd& to_fixed) const {
  const int n = functions();
  MatrixXd inverse = MatrixXd::Zero(n, n);
  for (const int b : by_degree_) {
    auto column = inverse.col(b);
    numerics::add_product(inverse, to_fixed.col(b), column);
    column[b] -= 1;
    column *= -1 / to_fixed(b, b);
  }
  return inverse;
}

void CoarseSpace::restrict(const numerics::Input& states, const numerics::Output& coarse) const {
  const velocity::Basis& basis = mixture_->basis();
  for (int c = 0; c < mixture_->size(); ++c) {
    const numerics::Input own(mixture_->part(states.data, c), basis.stride(), states.columns,
                              states.stride);
    for (int a = 0, end = 0; a < functions(); a = end) {
      while (end < functions() && functions_[end].chain == functions_[a].chain) ++end;
      basis.coefficients(
          own, basis.chains()[functions_[a].chain],
          {coarse.data + c * functions() + a, end - a, coarse.columns, coarse.stride});
    }
  }
}

Eigen::VectorXd CoarseSpace::restrict(const double* state) const {
  Eigen::VectorXd coarse(size());
  restrict({state, mixture_->stride()}, coarse);
  return coarse;
}

void CoarseSpace::prolong(int point, const double* coarse, double* state) const {
  for (int c = 0; c < mixture_->size(); ++c, coarse += functions()) {
    const Species& one = points_[point].species[c];
    double amounts[velocity::LocalFunctions::most_functions];
    std::fill_n(amounts, functions(), 0.0);
    numerics::add_product(one.to_local, {coarse, functions()}, {amounts, functions()});
    one.functions.add(amounts, mixture_->part(state, c));
  }
}

MatrixXd CoarseSpace::project_diagonal(int point, const double* factors) const {
  const int n = functions();
  MatrixXd matrix = MatrixXd::Zero(size(), size()), of_local(n, n);
  for (int c = 0; c < mixture_->size(); ++c) {
    const Species& one = points_[point].species[c];
    one.functions.project(mixture_->part(factors, c), of_local);
    numerics::add_product(of_local, one.to_local, matrix.block(c * n, c * n, n, n));
  }
  return matrix;
}

}  // namespace burnett::slab
