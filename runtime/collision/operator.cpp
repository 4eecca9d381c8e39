// The plan of the hybrid operator. Its kernel is in operator-inl.hpp.
#include "collision/operator.hpp"

#include <algorithm>
#include <cmath>

#include "collision/burnett_coefficients.hpp"
#include "velocity/maxwellian.hpp"

namespace burnett::collision {
namespace {

FoldedTransform fold(const velocity::NodeSet& set, int first_profile) {
  FoldedTransform folded{
      {set.non_negative(), set.pairs()}, {(set.rows + 1) / 2, set.rows / 2}, {}, {}, first_profile};
  for (int parity = 0; parity < 2; ++parity) {
    const int nodes = folded.nodes[parity], degrees = folded.degrees[parity];
    folded.analysis[parity].resize(static_cast<std::size_t>(nodes) * degrees);
    folded.synthesis[parity].resize(static_cast<std::size_t>(nodes) * degrees);
    for (int k = 0; k < degrees; ++k) {
      for (int j = 0; j < nodes; ++j) {
        const double value = set.hermite(2 * k + parity)[j];
        folded.analysis[parity][k * nodes + j] = j < set.pairs() ? 2 * value : value;
        folded.synthesis[parity][j * degrees + k] = value;
      }
    }
  }
  return folded;
}

}  // namespace

double tail_rate(const table::CollisionTable& table, int M0, Tail tail, int side) {
  if (tail == Tail::spectral_radius || !has_finite_frequency(table.model()))
    return table.spectral_radius(M0, side);
  const double alpha = table.model().alpha, omega = table.model().omega;
  return 5 * (alpha + 1) * (alpha + 2) / (alpha * (5 - 2 * omega) * (7 - 2 * omega));
}

bool is_clamped(const physics::Maxwellian& state) {
  return state.rho < least_density || state.theta < velocity::least_theta ||
         state.theta > hottest_theta ||
         std::ranges::any_of(state.u, [](double u) { return std::abs(u) > fastest_velocity; });
}

PairPlan::PairPlan(const Pair& pair, const velocity::BasisShape& shape, Tail tail)
    : Pair(pair), contraction(table, shape.M0, shape.symmetry) {
  for (int side = 0; side < sides(); ++side) {
    spectral_radii[side] = table.spectral_radius(shape.M0, side);
    tail_rates[side] = tail_rate(table, shape.M0, tail, side);
  }
}

CollisionPlan::CollisionPlan(const velocity::Basis& velocity_basis, const CollidingGas& gas,
                             const Settings& settings)
    : basis(&velocity_basis), components(gas.components), fit(settings.fit) {
  for (const Pair& pair : gas.pairs) pairs.emplace_back(pair, basis->shape(), settings.tail);
  for (const velocity::NodeSet& set : basis->node_sets()) {
    transforms.push_back(fold(set, profile_rows));
    profile_rows += set.size();
  }

  const velocity::Modes& modes = this->modes();
  for (int a = 0; settings.tail == Tail::fitted && a < modes.size(); ++a) {
    if (fit.is_top(modes[a].l + 2 * modes[a].n, modes.degree())) top_modes.push_back(a);
  }
  int first = 0;
  for (const velocity::Chain& chain : basis->chains()) {
    const int count = chain.count_up_to(modes.degree()), evens = (count + 1) / 2;
    low.push_back({{first, first + evens}, {evens, count - evens}});
    first += count;
  }
  std::vector<SparseMatrix::Entry> links;
  for_each_link(*basis, modes, pairs.front().table, [&](int chain, int i, int mode, double weight) {
    links.push_back({mode, low[chain].first[i % 2] + i / 2, weight});
  });
  to_burnett = {modes.size(), links};
  to_chains = to_burnett.transposed();

  const int most = 2 * std::max(basis->node_sets().front().rows, 4);
  for (int i = 0; i <= most; ++i) {
    root.push_back(std::sqrt(i));
    inverse_root.push_back(i == 0 ? 0 : 1 / root.back());
  }
  const auto number = [&](const velocity::Chain* chain) {
    return chain == nullptr ? -1 : static_cast<int>(chain - basis->chains().data());
  };
  moment_chains = {number(basis->find_chain(1, 0)), number(basis->find_chain(0, 1)),
                   number(basis->find_chain(0, 1, true))};
  departure_rows = maxwellian_rows + basis->stride() + profile_rows +
                   basis->node_sets().front().rows + static_cast<int>(basis->chains().size()) +
                   4 * modes.size();
}

int CollisionPlan::workspace_rows() const {
  int scratch = 0;
  for (const PairPlan& pair : pairs) scratch = std::max(scratch, pair.contraction.scratch_rows());
  const int species = static_cast<int>(components.size());
  return scratch + (species == 1 ? departure_rows : species * (2 * departure_rows + rate_rows));
}

}  // namespace burnett::collision
