#include "slab/coarse_collisions.hpp"

#include <algorithm>
#include <cmath>

#include "collision/burnett_coefficients.hpp"

namespace burnett::slab {

using Eigen::MatrixXd;

double Background::frequency(const collision::Pair& pair, int side, int counted) const {
  return pair.weights[side] * densities[pair.components[counted]] *
         std::pow(theta, pair.frequency_exponent);
}

// Above M0 it is the tail.
CoarseCollisions::CoarseCollisions(const Flow& flow, int degree,
                                   const std::vector<velocity::ChainFunction>& functions)
    : flow_(&flow) {
  const velocity::BasisShape& shape = flow.basis().shape();
  const velocity::Modes modes(std::min(degree, shape.M0), shape.symmetry);
  const auto size = std::ssize(functions);
  MatrixXd to_burnett = MatrixXd::Zero(modes.size(), size);
  collision::for_each_link(flow.basis(), modes, flow.tables().pair(0, 0),
                           [&](int chain, int i, int mode, double weight) {
                             const auto first = std::ranges::find(functions, chain,
                                                                  &velocity::ChainFunction::chain);
                             to_burnett(mode, first - functions.begin() + i) = weight;
                           });
  const MatrixXd beyond = MatrixXd::Identity(size, size) - to_burnett.transpose() * to_burnett;

  for (const collision::PairPlan& pair : flow.collisions().pairs()) {
    // The change of one side, when one side departs and the other is Maxwellian.
    const auto block = [&](int side, int departing) -> MatrixXd {
      MatrixXd burnett = MatrixXd::Zero(modes.size(), modes.size());
      for (int a = 0; a < modes.size(); ++a) {
        const auto [l, m, sine, n] = modes[a];
        for (int k = 0; k < modes.radial_count(l); ++k) {
          burnett(a, a - n + k) = departing == 0 ? pair.table.entry(side, l, n, l, k, 0, 0)
                                                 : pair.table.entry(side, l, n, 0, 0, l, k);
        }
      }
      return to_burnett.transpose() * burnett * to_burnett;
    };
    std::array<Blocks, 2>& blocks = pairs_.emplace_back();
    for (int side = 0; side < pair.sides(); ++side)
      blocks[side] = {block(side, side) - pair.tail_rates[side] * beyond, block(side, 1 - side)};
  }
}

MatrixXd CoarseCollisions::around(const Background& gas) const {
  const Eigen::Index size = pairs_.front()[0].own.rows(), whole = size * flow_->mixture().size();
  MatrixXd matrix = MatrixXd::Zero(whole, whole);
  for (std::size_t k = 0; k < pairs_.size(); ++k) {
    const collision::Pair& pair = flow_->collisions().pairs()[k];
    for (int side = 0; side < pair.sides(); ++side) {
      const Eigen::Index own = size * pair.components[side],
                         other = size * pair.components[1 - side];
      matrix.block(own, own, size, size) += gas.rate(pair, side) * pairs_[k][side].own;
      matrix.block(own, other, size, size) += gas.response(pair, side) * pairs_[k][side].other;
    }
  }
  return matrix;
}

}  // namespace burnett::slab
