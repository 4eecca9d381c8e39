// Three-term recurrences throughout. The paper's Theorem 1 gives the same numbers, but loses up to
// seven digits at degree 40 for a cold, fast gas.
#include "velocity/maxwellian.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>
#include <utility>

namespace burnett::velocity {

double HermiteFactors::next() {
  const double following = (u_ * value_ - tau_ * std::sqrt(i_) * before_) / std::sqrt(i_ + 1);
  ++i_;
  before_ = std::exchange(value_, following);
  return before_;
}

void transverse_factors(const Basis& basis, const physics::Maxwellian& state, std::span<double> t) {
  const double tau = 1 - state.theta;
  const std::complex<double> sideways(state.u[1], state.u[2]);
  const double q = -std::norm(sideways) / 2;

  std::complex<double> power = 1;  // sqrt((2 - delta_m0) / (2^m m!)) (u_y + i u_z)^m
  for (std::size_t k = 0; k < t.size(); ++k) {
    const Chain& chain = basis.chains()[k];
    const int m = chain.m, n = chain.p - 1;
    if (chain.p == 0) {
      if (m > 0 && !chain.sine) power *= sideways / std::sqrt(m == 1 ? 1 : 2 * m);
      t[k] = chain.sine ? power.imag() : power.real();
    } else {
      const double before = n == 0 ? 0 : std::sqrt(n * (n + m)) * tau * tau * t[k - 2];
      t[k] = -(((2 * n + m + 1) * tau + q) * t[k - 1] + before) / std::sqrt((n + 1) * (n + m + 1));
    }
  }
}

void maxwellian_profile(BasisKind kind, const NodeSet& set, const physics::Maxwellian& state,
                        double* profile) {
  const bool pointwise = kind == BasisKind::half_range;
  const double theta = std::max(state.theta, least_theta);
  for (int j = 0; j < set.size(); ++j) {
    const double c = set.c[j], peculiar = c - state.u[0];
    const double exponent = (c * c - peculiar * peculiar / theta) / 2;
    profile[j] = pointwise ? set.root_weight[j] * std::exp(exponent) / std::sqrt(theta) : 0;
  }
  HermiteFactors e(state);
  for (int i = 0; i < (pointwise ? 3 : set.rows); ++i) {
    const double* h = set.hermite(i);
    const double missing =
        e.next() - (pointwise ? std::inner_product(h, h + set.size(), profile, 0.0) : 0);
    for (int j = 0; j < set.size(); ++j) profile[j] += missing * h[j];
  }
}

void add_maxwellian(const Basis& basis, const physics::Maxwellian& state, double share, double* g) {
  std::vector<std::vector<double>> profiles;
  for (const NodeSet& set : basis.node_sets()) {
    maxwellian_profile(basis.shape().kind, set, state, profiles.emplace_back(set.size()).data());
  }
  std::vector<double> t(basis.chains().size());
  transverse_factors(basis, state, t);
  for (std::size_t k = 0; k < t.size(); ++k) {
    const Chain& chain = basis.chains()[k];
    const std::vector<double>& profile = profiles[chain.node_set];
    const double amount = share * state.rho * t[k];
    for (std::size_t j = 0; j < profile.size(); ++j) g[chain.first + j] += amount * profile[j];
  }
}

std::vector<double> maxwellian_state(const Basis& basis, const physics::Maxwellian& state) {
  std::vector<double> g(basis.stride());
  add_maxwellian(basis, state, 1, g.data());
  return g;
}

}  // namespace burnett::velocity
