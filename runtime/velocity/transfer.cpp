#include "velocity/transfer.hpp"

#include <map>
#include <span>
#include <utility>

#include "numerics/lagrange.hpp"

namespace burnett::velocity {
namespace {

// Evaluating the polynomial through the fewer nodes at the others is an isometry, since their rule
// integrates its square. Its transpose projects the other way.
std::vector<double> projection(BasisKind kind, const NodeSet& from, const NodeSet& to) {
  const bool grows = from.size() <= to.size();
  const NodeSet &few = grows ? from : to, &many = grows ? to : from;
  const int pieces = kind == BasisKind::half_range ? 2 : 1, count = few.size() / pieces;
  std::vector<double> matrix(static_cast<std::size_t>(from.size()) * to.size());
  for (int j = 0; j < many.size(); ++j) {
    const int first = j / (many.size() / pieces) * count;
    const auto weights =
        numerics::lagrange_weights(std::span(few.c).subspan(first, count), many.c[j]);
    for (int i = first; i < first + count; ++i) {
      matrix[grows ? i * to.size() + j : j * to.size() + i] =
          weights[i - first] * many.root_weight[j] / few.root_weight[i];
    }
  }
  return matrix;
}

}  // namespace

Transfer::Transfer(const Basis& from, const Basis& to) : from_(&from), to_(&to) {
  if (from.shape().kind != to.shape().kind) return;
  std::map<std::pair<int, int>, int> known;
  for (const Chain& chain : to.chains()) {
    const Chain* source = from.find_chain(chain.p, chain.m, chain.sine);
    if (source == nullptr) continue;
    const auto [entry, fresh] =
        known.try_emplace({source->node_set, chain.node_set}, static_cast<int>(matrices_.size()));
    if (fresh)
      matrices_.push_back(projection(to.shape().kind, from.nodes(*source), to.nodes(chain)));
    links_.push_back({source, &chain, entry->second});
  }
}

void Transfer::add(const double* g, double* out) const {
  for (const Link& link : links_) {
    const int columns = from_->nodes(*link.from).size(), rows = to_->nodes(*link.to).size();
    numerics::add_product({matrices_[link.matrix].data(), rows, columns},
                          {g + link.from->first, columns}, {out + link.to->first, rows});
  }
}

}  // namespace burnett::velocity
