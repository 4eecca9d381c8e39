// A local function is a derivative of the Maxwellian with respect to u, and a derivative shifts the
// index of a coefficient. So the coefficient of h_k in the i-th profile is
//   theta^(i/2) sqrt(binom(k, i)) e_(k-i).
// The same holds across x: see circular_means.hpp.
#include "velocity/local_functions.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "velocity/circular_means.hpp"

namespace burnett::velocity {
namespace {

// By the Hermite recurrence at the nodes, with the degrees that the coarse equations see made
// exact.
std::vector<double> local_profiles(BasisKind kind, const NodeSet& set, int degree,
                                   const physics::Maxwellian& state) {
  const int size = set.size(), exact = std::min(degree + 1, set.rows);
  std::vector<double> profiles((LocalFunctions::max_degree + 1) * size), e(exact);
  HermiteFactors factors(state);
  for (double& value : e) value = factors.next();
  maxwellian_profile(kind, set, state, profiles.data());
  for (int i = 0; i <= degree; ++i) {
    double* profile = &profiles[i * size];
    const double scale = 1 / std::sqrt(std::max(i, 1) * state.theta),
                 back = i > 1 ? std::sqrt((i - 1.0) / i) : 0;
    for (int j = 0; i > 0 && j < size; ++j) {
      profile[j] = scale * (set.c[j] - state.u[0]) * profile[j - size] -
                   (i > 1 ? back * profile[j - 2 * size] : 0);
    }
    for (int k = 0; k < exact; ++k) {
      const double* h = set.hermite(k);
      const double wanted = k < i ? 0 : shift_factor(state.theta, k, i) * e[k - i];
      const double missing = wanted - std::transform_reduce(h, h + size, profile, 0.0);
      for (int j = 0; j < size; ++j) profile[j] += missing * h[j];
    }
  }
  return profiles;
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
    : basis_(&basis), degree_(degree), transverse_(basis.chains().size()) {
  for (const NodeSet& set : basis.node_sets()) {
    profiles_.push_back(local_profiles(basis.shape().kind, set, degree, state));
  }
  CircularMeans means(basis);
  means.set(state);
  for (int k = 0; k < std::ssize(basis.chains()); ++k) {
    if (basis.chains()[k].degree() > degree) continue;
    local_chains_.push_back(k);
    for (const Chain& fixed : basis.chains()) {
      transverse_[k].push_back(means.coefficient(fixed, basis.chains()[k], state.theta));
    }
  }
}

const double* LocalFunctions::profile(const Chain& chain, int i) const {
  return &profiles_[chain.node_set][i * basis_->nodes(chain).size()];
}

void LocalFunctions::add(const double* amounts, double* g) const {
  for (int k = 0; k < std::ssize(basis_->chains()); ++k) {
    std::array<double, max_degree + 1> weights{};
    const double* amount = amounts;
    for (const int local : local_chains_) {
      for (int i = 0; i < basis_->chains()[local].count_up_to(degree_); ++i) {
        weights[i] += transverse_[local][k] * *amount++;
      }
    }
    const Chain& chain = basis_->chains()[k];
    const int size = basis_->nodes(chain).size();
    const double* values = profile(chain, 0);
    for (int j = 0; j < size; ++j) {
      double sum = g[chain.first + j];
      for (int i = 0; i <= max_degree; ++i) sum += weights[i] * values[i * size + j];
      g[chain.first + j] = sum;
    }
  }
}

double LocalFunctions::coefficient(ChainFunction fixed, ChainFunction local,
                                   const double* factors) const {
  const double across = transverse_[local.chain][fixed.chain];
  if (across == 0) return 0;
  const Chain& chain = basis_->chains()[fixed.chain];
  const NodeSet& set = basis_->nodes(chain);
  const double *h = set.hermite(fixed.i), *values = profile(chain, local.i);
  double along = 0;
  for (int j = 0; j < set.size(); ++j) {
    along += h[j] * values[j] * (factors != nullptr ? factors[chain.first + j] : 1);
  }
  return across * along;
}

}  // namespace burnett::velocity
