// A local function is a derivative of the Maxwellian with respect to u, and a derivative shifts the
// index of a coefficient. So the coefficient of h_k in the i-th profile is
//   theta^(i/2) sqrt(binom(k, i)) e_(k-i).
// The same holds across x: see circular_means.hpp.
#include "velocity/local_functions.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "velocity/circular_means.hpp"

namespace burnett::velocity {
namespace {

constexpr int most_profiles = LocalFunctions::max_degree + 1;

// By the Hermite recurrence at the nodes, with the degrees that the coarse equations see made
// exact. In a long chain of the Burnett basis they are so already.
void find_profiles(BasisKind kind, const NodeSet& set, int degree, const physics::Maxwellian& state,
                   const std::vector<double>& e, double* profiles) {
  const int size = set.size();
  const bool whole = kind == BasisKind::burnett;
  const int corrected = whole && size > 2 * degree ? 0 : std::min(degree + 1, set.rows);
  if (whole) {
    numerics::add_product(set.hermites(size), {e.data(), size}, {profiles, size});
  } else {
    maxwellian_profile(kind, set, state, profiles);
  }
  for (int i = 0; i <= degree; ++i) {
    double* profile = profiles + i * size;
    if (i > 0) {
      const double scale = 1 / std::sqrt(i * state.theta), back = std::sqrt((i - 1.0) / i);
      const double *last = profile - size, *before = i > 1 ? last - size : last;
      for (int j = 0; j < size; ++j)
        profile[j] = scale * (set.c[j] - state.u[0]) * last[j] - back * before[j];
    }
    if (corrected == 0) continue;
    double missing[most_profiles];
    numerics::transposed_product(set.hermites(corrected), {profile, size}, {missing, corrected});
    for (int k = 0; k < corrected; ++k)
      missing[k] = (k < i ? 0 : shift_factor(state.theta, k, i) * e[k - i]) - missing[k];
    numerics::add_product(set.hermites(corrected), {missing, corrected}, {profile, size});
  }
}

}  // namespace

std::vector<ChainFunction> chain_functions(const Basis& basis, int degree) {
  std::vector<ChainFunction> functions;
  for (int k = 0; k < std::ssize(basis.chains()); ++k) {
    for (int i = 0; i < basis.chains()[k].count_up_to(degree); ++i) functions.push_back({k, i});
  }
  return functions;
}

LocalFunctions::LocalFunctions(const Basis& basis, int degree, const physics::Maxwellian& state)
    : basis_(&basis), degree_(degree) {
  const BasisKind kind = basis.shape().kind;
  const int longest = basis.node_sets().front().size(), room = (degree + 1) * longest;
  std::vector<double> e(kind == BasisKind::burnett ? longest : degree + 1);
  HermiteFactors factors(state);
  for (double& value : e) value = factors.next();
  profiles_.resize(basis.node_sets().size() * room);
  for (int s = 0; s < std::ssize(basis.node_sets()); ++s)
    find_profiles(kind, basis.node_sets()[s], degree, state, e, &profiles_[s * room]);

  const std::vector<Chain>& chains = basis.chains();
  for (int k = 0; k < std::ssize(chains); ++k) {
    if (chains[k].degree() <= degree) local_chains_.push_back(k);
  }
  CircularMeans means(basis);
  means.set(state);
  transverse_.reserve(chains.size() * local_chains_.size());
  for (const Chain& fixed : chains) {
    for (const int local : local_chains_)
      transverse_.push_back(means.coefficient(fixed, chains[local], state.theta));
  }
}

numerics::Input LocalFunctions::profiles(const Chain& chain) const {
  const int room = (degree_ + 1) * basis_->node_sets().front().size();
  return {&profiles_[chain.node_set * room], basis_->nodes(chain).size(), degree_ + 1};
}

void LocalFunctions::project(const double* factors, const numerics::Output& matrix) const {
  const std::vector<Chain>& chains = basis_->chains();
  const int locals = static_cast<int>(local_chains_.size());
  std::vector<double> weighted;
  double along[most_profiles][most_profiles];  // [local i][fixed i]
  int row = 0, known_set = -1;
  for (const int k : local_chains_) {
    const Chain& fixed = chains[k];
    if (std::exchange(known_set, fixed.node_set) != fixed.node_set) {
      numerics::Input shapes = profiles(fixed);
      if (factors != nullptr) {
        weighted.resize(static_cast<std::size_t>(shapes.rows) * shapes.columns);
        for (int i = 0; i < shapes.columns; ++i) {
          std::transform(shapes.column(i), shapes.column(i + 1), factors + fixed.first,
                         &weighted[i * shapes.rows], std::multiplies());
        }
        shapes.data = weighted.data();
      }
      const int seen = std::min(shapes.columns, basis_->nodes(fixed).rows);
      numerics::transposed_product(basis_->nodes(fixed).hermites(seen), shapes,
                                   {along[0], seen, shapes.columns, most_profiles});
    }
    const int rows = fixed.count_up_to(degree_);
    for (int l = 0, column = 0; l < locals; ++l) {
      const double across = transverse_[k * locals + l];
      for (int i = 0; i < chains[local_chains_[l]].count_up_to(degree_); ++i, ++column) {
        for (int r = 0; r < rows; ++r) matrix.column(column)[row + r] = across * along[i][r];
      }
    }
    row += rows;
  }
}

}  // namespace burnett::velocity
