#include "slab/coarse_space.hpp"

#include <Eigen/LU>

namespace burnett::slab {

using Eigen::MatrixXd;

CoarseSpace::CoarseSpace(const Flow& flow, int degree, const std::vector<Background>& gases)
    : mixture_(&flow.mixture()), functions_(velocity::chain_functions(flow.basis(), degree)) {
  const CoarseCollisions collisions(flow, degree, functions_);
  const int n = functions();
  for (const Background& gas : gases) {
    Point& point = points_.emplace_back(Point{{}, collisions.around(gas)});
    for (int c = 0; c < mixture_->size(); ++c) {
      const physics::Maxwellian state = gas.bulk.of(mixture_->components()[c], gas.densities[c]);
      velocity::LocalFunctions local(flow.basis(), degree, state);
      const MatrixXd to_fixed = coefficients(local, nullptr), to_local = to_fixed.inverse();
      point.collisions.middleRows(c * n, n) = to_fixed * point.collisions.middleRows(c * n, n);
      point.collisions.middleCols(c * n, n) = point.collisions.middleCols(c * n, n) * to_local;
      point.species.push_back({state, std::move(local), to_local});
    }
  }
}

MatrixXd CoarseSpace::coefficients(const velocity::LocalFunctions& local,
                                   const double* factors) const {
  MatrixXd matrix(functions(), functions());
  for (int b = 0; b < functions(); ++b) {
    for (int a = 0; a < functions(); ++a) {
      matrix(a, b) = local.coefficient(functions_[a], functions_[b], factors);
    }
  }
  return matrix;
}

Eigen::VectorXd CoarseSpace::restrict(const double* state) const {
  const velocity::Basis& basis = mixture_->basis();
  Eigen::VectorXd coarse(size());
  for (int c = 0, a = 0; c < mixture_->size(); ++c) {
    for (const auto& [chain, i] : functions_)
      coarse[a++] = basis.coefficient(mixture_->part(state, c), basis.chains()[chain], i);
  }
  return coarse;
}

void CoarseSpace::prolong(int point, const Eigen::Ref<const Eigen::VectorXd>& coarse,
                          double* state) const {
  for (int c = 0; c < mixture_->size(); ++c) {
    const Species& one = points_[point].species[c];
    const Eigen::VectorXd amounts = one.to_local * coarse.segment(c * functions(), functions());
    one.functions.add(amounts.data(), mixture_->part(state, c));
  }
}

MatrixXd CoarseSpace::project_diagonal(int point, const double* factors) const {
  const int n = functions();
  MatrixXd matrix = MatrixXd::Zero(size(), size());
  for (int c = 0; c < mixture_->size(); ++c) {
    const Species& one = points_[point].species[c];
    matrix.block(c * n, c * n, n, n).noalias() =
        coefficients(one.functions, mixture_->part(factors, c)) * one.to_local;
  }
  return matrix;
}

}  // namespace burnett::slab
