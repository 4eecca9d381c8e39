#include "polar/pair_sums.hpp"

#include <numeric>

#include "collision/burnett_coefficients.hpp"
#include "numerics/gauss.hpp"
#include "polar/hermite.hpp"
#include "velocity/maxwellian.hpp"

namespace burnett::polar {
namespace {

// The contraction has a width of its own.
void widen(const Tiles& tiles, int first_point, int rows, simd::AlignedVector& wide) {
  const int width = collision::tile_points();
  for (int p = 0; p < width; ++p) {
    const Lane from = tiles.at(first_point + p);
    for (int a = 0; a < rows; ++a) wide[a * width + p] = from[a];
  }
}

}  // namespace

// The table gives the polynomial in h_i(c_x) t(c_y, c_z), and Gauss's rule expands each t exactly.
Eigen::MatrixXd burnett_matrix(const Modes& modes, const velocity::Modes& burnett,
                               const table::CollisionTable& table) {
  const int degree = modes.degree();
  const velocity::Basis chains({velocity::BasisKind::burnett, burnett.symmetry(), degree, degree});
  const int count = static_cast<int>(chains.chains().size());
  const numerics::GaussRule rule = numerics::gauss_hermite(degree + 1);
  Eigen::MatrixXd across = Eigen::MatrixXd::Zero(count, degree + 1);  // [t][k]
  std::vector<double> t(count);
  for (int a = 0; a <= degree; ++a) {
    for (int b = 0; b <= degree; ++b) {
      velocity::transverse_factors(chains, {1, {0, rule.nodes[a], rule.nodes[b]}, 0}, t);
      const Factors y = hermite_means(degree, rule.nodes[a], 0),
                    z = hermite_means(degree, rule.nodes[b], 0);
      for (int c = 0; c < count; ++c) {
        for (int k = 0, total = chains.chains()[c].degree(); k <= total; ++k)
          across(c, k) += rule.weights[a] * rule.weights[b] * t[c] * y[total - k] * z[k];
      }
    }
  }

  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(burnett.size(), modes.size());
  collision::for_each_link(chains, burnett, table, [&](int c, int i, int mode, double weight) {
    const velocity::Chain& chain = chains.chains()[c];
    for (int k = chain.sine ? 1 : 0; k <= chain.degree(); k += 2)
      matrix(mode, modes.index({i, chain.degree() - k, k})) += weight * across(c, k);
  });
  return matrix;
}

PairSums::PairSums(const collision::CollidingGas& gas, const Modes& modes)
    : species_(static_cast<int>(gas.components.size())), pairs_(gas.pairs) {
  const auto symmetry =
      modes.has_odd_chains() ? physics::Symmetry::none : physics::Symmetry::mirror;
  contractions_.reserve(pairs_.size());
  for (const collision::Pair& pair : pairs_)
    contractions_.emplace_back(pair.table, modes.degree(), symmetry);
}

int PairSums::batch() {
  return std::lcm(collision::tile_points(), tile) / tile;
}

PairSums::Workspace::Workspace(const PairSums& sums)
    : factors(batch(), static_cast<int>(sums.pairs_.size())) {
  const Tiles rows(batch(), sums.burnett_modes().size());
  const simd::AlignedVector wide(sums.burnett_modes().size() * collision::tile_points());
  const std::vector operands(std::min(sums.species_, 2), Operands{rows, rows});
  species.assign(sums.species_, {operands, rows, {wide, wide}, {wide, wide}});
  wide_q = {wide, wide};
  for (const collision::Contraction& contraction : sums.contractions_) {
    scratch.resize(std::max<std::size_t>(scratch.size(),
                                         contraction.scratch_rows() * collision::tile_points()));
  }
}

void PairSums::apply(int tiles, Workspace& work) const {
  for (Workspace::Species& one : work.species) std::fill_n(one.q.data(), one.q.size(), 0);
  for (int first = 0; first < tiles * tile; first += collision::tile_points()) {
    for (Workspace::Species& one : work.species) {
      for (std::size_t kind = 0; kind < one.operands.size(); ++kind) {
        widen(one.operands[kind].d, first, burnett_modes().size(), one.wide_d[kind]);
        widen(one.operands[kind].s, first, burnett_modes().size(), one.wide_s[kind]);
      }
    }
    for (int index = 0; index < std::ssize(pairs_); ++index) add_pair(index, first, work);
  }
}

// The contraction of an unlike pair gives twice its collisions.
void PairSums::add_pair(int index, int first_point, Workspace& work) const {
  const collision::Pair& pair = pairs_[index];
  const Workspace::Species &one = work.species[pair.components[0]],
                           &other = work.species[pair.components[1]];
  if (pair.is_like()) {
    contractions_[index].apply(one.wide_d[for_like].data(), one.wide_s[for_like].data(),
                               work.wide_q[0].data(), work.scratch.data());
  } else {
    contractions_[index].apply(one.wide_d[for_unlike].data(), one.wide_s[for_unlike].data(),
                               other.wide_d[for_unlike].data(), other.wide_s[for_unlike].data(),
                               work.wide_q[0].data(), work.wide_q[1].data(), work.scratch.data());
  }
  const int width = collision::tile_points(), size = burnett_modes().size();
  for (int side = 0; side < pair.sides(); ++side) {
    const double* wide = work.wide_q[side].data();
    for (int p = 0; p < width; ++p) {
      const Lane q = work.species[pair.components[side]].q.at(first_point + p);
      const double factor =
          work.factors.at(first_point + p)[index] * pair.weights[side] / pair.sides();
      for (int a = 0; a < size; ++a) q[a] += factor * wide[a * width + p];
    }
  }
}

}  // namespace burnett::polar
