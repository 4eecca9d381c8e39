#include "velocity/basis.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "numerics/gauss.hpp"
#include "simd/aligned.hpp"

namespace burnett::velocity {
namespace {

// The heat flux needs the chains of degree 3 even when M0 = 2.
int top_chain_degree(const BasisShape& shape) {
  const int degree = std::max(shape.M0, 3);
  return shape.kind == BasisKind::burnett ? std::min(degree, shape.resolution) : degree;
}

int chain_length(const BasisShape& shape, int chain_degree) {
  if (shape.kind == BasisKind::half_range) return 2 * shape.resolution;
  return shape.resolution + 1 - chain_degree;
}

// All but their places in a state.
std::vector<Chain> list_chains(const BasisShape& shape) {
  const int top = top_chain_degree(shape);
  std::vector<Chain> chains;
  for (int h = 0; h < harmonic_count(shape.symmetry, top); ++h) {
    const auto [m, sine] = harmonic(shape.symmetry, h);
    for (int p = 0; 2 * p + m <= top; ++p) chains.push_back({p, m, sine, h, 0, 0});
  }
  return chains;
}

NodeSet make_node_set(const BasisShape& shape, int size) {
  const bool whole = shape.kind == BasisKind::burnett;
  const int pairs = size / 2;
  const numerics::GaussRule rule =
      whole ? numerics::gauss_hermite(size) : numerics::gauss_half_range(pairs);

  NodeSet set;
  const auto append = [&](int node, double sign) {
    set.c.push_back(sign * rule.nodes[node]);
    set.root_weight.push_back(std::sqrt(rule.weights[node]));
  };
  const int first_positive = static_cast<int>(rule.nodes.size()) - pairs;
  for (int j = 0; j < pairs; ++j) append(first_positive + j, 1);
  if (size % 2 == 1) append(pairs, 0);
  for (int j = 0; j < pairs; ++j) append(first_positive + j, -1);

  set.rows = whole ? size : std::max(shape.M0, 3) + 1;
  set.table.resize(static_cast<std::size_t>(set.rows) * size);
  std::vector<long double> h(set.root_weight.begin(), set.root_weight.end()), before(size);
  for (int i = 0; i < set.rows; ++i) {
    const long double root = std::sqrt(i + 0.0L), next_root = std::sqrt(i + 1.0L);
    for (int j = 0; j < size; ++j) {
      set.table[i * size + j] = static_cast<double>(h[j]);
      before[j] = std::exchange(h[j], (set.c[j] * h[j] - root * before[j]) / next_root);
    }
  }
  return set;
}

}  // namespace

int count_unknowns(const BasisShape& shape) {
  int count = 0;
  for (const Chain& chain : list_chains(shape)) count += chain_length(shape, chain.degree());
  return count;
}

Basis::Basis(const BasisShape& shape) : shape_(shape), chains_(list_chains(shape)) {
  for (Chain& chain : chains_) {
    const int length = chain_length(shape, chain.degree());
    const auto known = std::ranges::find(node_sets_, length, &NodeSet::size);
    chain.node_set = static_cast<int>(known - node_sets_.begin());
    if (known == node_sets_.end()) node_sets_.push_back(make_node_set(shape, length));
    chain.first = unknowns_;
    if (chain.p == 0) first_chains_.push_back(static_cast<int>(&chain - chains_.data()));
    unknowns_ += length;
    speeds_.insert(speeds_.end(), nodes(chain).c.begin(), nodes(chain).c.end());
  }
  first_chains_.push_back(static_cast<int>(chains_.size()));
  top_speed_ = std::ranges::max(speeds_);
  speeds_.resize((unknowns_ + simd::row_padding - 1) / simd::row_padding * simd::row_padding);
}

const Chain* Basis::find_chain(int p, int m, bool sine) const {
  const bool both = shape_.symmetry == physics::Symmetry::none;
  const int h = both && m > 0 ? 2 * m - (sine ? 0 : 1) : m;
  if (h + 1 >= std::ssize(first_chains_) || p >= first_chains_[h + 1] - first_chains_[h])
    return nullptr;
  const Chain& chain = chains_[first_chains_[h] + p];
  return chain.sine == sine ? &chain : nullptr;
}

double Basis::coefficient(const double* g, const Chain& chain, int i) const {
  const NodeSet& set = nodes(chain);
  if (i >= set.rows) return 0;
  double value = 0;
  numerics::transposed_product({set.hermite(i), set.size()}, {g + chain.first, set.size()},
                               {&value, 1});
  return value;
}

void Basis::coefficients(const numerics::Input& states, const Chain& chain,
                         const numerics::Output& out) const {
  const NodeSet& set = nodes(chain);
  assert(out.rows <= set.rows);
  numerics::transposed_product(
      set.hermites(out.rows),
      {states.data + chain.first, set.size(), states.columns, states.stride}, out);
}

void Basis::add(double* g, const Chain& chain, int i, double amount) const {
  const NodeSet& set = nodes(chain);
  const double* h = set.hermite(i);
  for (int j = 0; j < set.size(); ++j) g[chain.first + j] += amount * h[j];
}

}  // namespace burnett::velocity
