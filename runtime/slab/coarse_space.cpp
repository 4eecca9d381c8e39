#include "slab/coarse_space.hpp"

#include <Eigen/LU>
#include <algorithm>

#include "collision/burnett_coefficients.hpp"

namespace burnett::slab {
namespace {

using Eigen::MatrixXd;

// Around the Maxwellian at the expansion centre, on the chain functions. Above M0 it is the tail.
MatrixXd linearised_collisions(const Flow& flow, int degree,
                               const std::vector<velocity::ChainFunction>& functions) {
  const velocity::Modes modes(std::min(degree, flow.basis().shape().M0),
                              flow.basis().shape().symmetry);
  const auto size = std::ssize(functions);
  MatrixXd to_burnett = MatrixXd::Zero(modes.size(), size);
  MatrixXd burnett = flow.collisions().tail_rate() * MatrixXd::Identity(modes.size(), modes.size());
  collision::for_each_link(
      flow.basis(), modes, flow.table(), [&](int chain, int i, int mode, double weight) {
        const auto first = std::ranges::find(functions, chain, &velocity::ChainFunction::chain);
        to_burnett(mode, first - functions.begin() + i) = weight;
      });
  for (int a = 0; a < modes.size(); ++a) {
    const auto [l, m, sine, n] = modes[a];
    for (int other = 0; other < modes.radial_count(l); ++other) {
      burnett(a, a - n + other) += 2 * flow.table().entry(l, n, 0, 0, l, other);
    }
  }
  return to_burnett.transpose() * burnett * to_burnett -
         flow.collisions().tail_rate() * MatrixXd::Identity(size, size);
}

}  // namespace

CoarseSpace::CoarseSpace(const Flow& flow, int degree,
                         const std::vector<physics::Maxwellian>& states,
                         const std::vector<double>& frequencies)
    : basis_(&flow.basis()), functions_(velocity::chain_functions(flow.basis(), degree)) {
  const MatrixXd linearised = linearised_collisions(flow, degree, functions_);
  for (std::size_t point = 0; point < states.size(); ++point) {
    velocity::LocalFunctions local(*basis_, degree, states[point]);
    const MatrixXd to_fixed = coefficients(local, nullptr), to_local = to_fixed.inverse();
    points_.push_back({states[point], std::move(local), to_local,
                       frequencies[point] * to_fixed * linearised * to_local});
  }
}

MatrixXd CoarseSpace::coefficients(const velocity::LocalFunctions& local,
                                   const double* factors) const {
  MatrixXd matrix(size(), size());
  for (int b = 0; b < size(); ++b) {
    for (int a = 0; a < size(); ++a) {
      matrix(a, b) = local.coefficient(functions_[a], functions_[b], factors);
    }
  }
  return matrix;
}

Eigen::VectorXd CoarseSpace::restrict(const double* state) const {
  Eigen::VectorXd coarse(size());
  for (int a = 0; a < size(); ++a) {
    coarse[a] = basis_->coefficient(state, basis_->chains()[functions_[a].chain], functions_[a].i);
  }
  return coarse;
}

void CoarseSpace::prolong(int point, const Eigen::Ref<const Eigen::VectorXd>& coarse,
                          double* state) const {
  const Eigen::VectorXd amounts = points_[point].to_local * coarse;
  points_[point].functions.add(amounts.data(), state);
}

MatrixXd CoarseSpace::project_diagonal(int point, const double* factors) const {
  return coefficients(points_[point].functions, factors) * points_[point].to_local;
}

}  // namespace burnett::slab
