// In the half-range basis the wall sets the entering nodes. In the Burnett basis the paper's
// condition sets the odd Hermite coefficients of each chain,
//   f_i = inward 2 chi / (2 - chi) (n_W W_i t_W - sum_(j even) H_ij f_j),
// where W_i and H_ij are the integrals over c_x > 0 of h_i times the wall's profile and times
// h_j omega. In both, the wall's density n_W is the one that stops the mass flux.
#include "walls/maxwell_wall.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numbers>

namespace burnett::walls {
namespace {

const double root_two_pi = std::sqrt(2 * std::numbers::pi);

// H in nodal form. H_ij = sqrt(i) h_(i-1)(0) h_j(0) / (sqrt(2 pi) (i - j)).
std::vector<double> half_moment_matrix(const velocity::NodeSet& set) {
  std::vector<double> at_zero(set.rows, 1);  // h_j(0), for even j
  for (int j = 2; j < set.rows; j += 2) at_zero[j] = -at_zero[j - 2] * std::sqrt((j - 1.0) / j);

  std::vector<double> matrix(static_cast<std::size_t>(set.non_negative()) * set.pairs());
  for (int i = 1; i < set.rows; i += 2) {
    for (int from = 0; from < set.non_negative(); ++from) {
      double sum = 0;
      for (int j = 0; j < set.rows; j += 2) sum += at_zero[j] * set.hermite(j)[from] / (i - j);
      sum *= (from < set.pairs() ? 2 : 1) * std::sqrt(i) * at_zero[i - 1] / root_two_pi;
      for (int to = 0; to < set.pairs(); ++to) {
        matrix[from * set.pairs() + to] += sum * set.hermite(i)[to];
      }
    }
  }
  return matrix;
}

// sum_(i odd) W_i h_i at the nodes.
void odd_emission(const velocity::NodeSet& set, double theta, double* profile) {
  std::fill_n(profile, set.size(), 0.0);
  double w = 0, at_zero = 1;  // W_(i-2) and h_(i-1)(0)
  for (int i = 1; i < set.rows; i += 2) {
    w = ((theta - 1) * std::sqrt(i - 1) * w + std::sqrt(theta) / root_two_pi * at_zero) /
        std::sqrt(i);
    for (int j = 0; j < set.size(); ++j) profile[j] += w * set.hermite(i)[j];
    at_zero *= -std::sqrt(i / (i + 1.0));
  }
}

// The mass flux through the positive nodes of chain (0, 0), for these values at them.
double one_way_flux(const velocity::NodeSet& set, const double* values) {
  double flux = 0;
  for (int j = 0; j < set.pairs(); ++j) flux += set.hermite(1)[j] * values[j];
  return flux;
}

}  // namespace

MaxwellWall::MaxwellWall(const velocity::Basis& basis, int inward, double accommodation)
    : basis_(&basis),
      inward_(inward),
      accommodation_(accommodation),
      emitted_(basis.stride()),
      factors_(basis.chains().size()),
      profile_(basis.node_sets().front().size()) {
  assert(inward == 1 || inward == -1);
  assert(accommodation >= 0 && accommodation <= 1);
  if (basis.shape().kind != velocity::BasisKind::burnett) return;
  for (const velocity::NodeSet& set : basis.node_sets())
    half_moments_.push_back(half_moment_matrix(set));
}

void MaxwellWall::set_wall(const physics::Maxwellian& wall) {
  assert(wall.theta > 0);
  velocity::transverse_factors(*basis_, wall, factors_);
  for (int s = 0; s < std::ssize(basis_->node_sets()); ++s) {
    const velocity::NodeSet& set = basis_->node_sets()[s];
    if (basis_->shape().kind == velocity::BasisKind::burnett) {
      odd_emission(set, wall.theta, profile_.data());
    } else {
      velocity::maxwellian_profile(velocity::BasisKind::half_range, set, wall, profile_.data());
    }
    for (std::size_t k = 0; k < factors_.size(); ++k) {
      const velocity::Chain& chain = basis_->chains()[k];
      if (chain.node_set != s) continue;
      for (int j = 0; j < set.size(); ++j) emitted_[chain.first + j] = factors_[k] * profile_[j];
    }
  }
}

void MaxwellWall::reflect(const double* gas, double* ghost) const {
  assert(gas != ghost);
  if (basis_->shape().kind == velocity::BasisKind::burnett) {
    reflect_burnett(gas, ghost);
  } else {
    reflect_half_range(gas, ghost);
  }
}

// The ghost is the gas's mirror image plus twice the odd part that the condition asks for. The
// upwind flux then has the even rows of a state with just that odd part.
void MaxwellWall::reflect_burnett(const double* gas, double* ghost) const {
  const double gain = inward_ * 4 * accommodation_ / (2 - accommodation_);
  double wall_density = 0;
  for (const velocity::Chain& chain : basis_->chains()) {
    const velocity::NodeSet& set = basis_->nodes(chain);
    const int pairs = set.pairs();
    const double* g = gas + chain.first;
    const double* emitted = &emitted_[chain.first];
    double* out = ghost + chain.first;

    std::fill_n(out, pairs, 0.0);
    for (int from = 0; from < set.non_negative(); ++from) {
      const double even = (g[from] + g[set.mirror(from)]) / 2;
      const double* column = half_moments_[chain.node_set].data() + from * pairs;
      for (int j = 0; j < pairs; ++j) out[j] += even * column[j];
    }
    if (chain.first == 0) wall_density = one_way_flux(set, out) / one_way_flux(set, emitted);
    if (set.size() % 2 == 1) out[pairs] = g[pairs];
    const int negative = set.non_negative();
    for (int j = 0; j < pairs; ++j) {
      const double odd = gain * (wall_density * emitted[j] - out[j]);
      out[j] = g[negative + j] + odd;
      out[negative + j] = g[j] - odd;
    }
  }
}

void MaxwellWall::reflect_half_range(const double* gas, double* ghost) const {
  const velocity::NodeSet& set = basis_->node_sets().front();
  const int entering = inward_ > 0 ? 0 : set.pairs();
  const int leaving = set.pairs() - entering;
  const double diffuse =
      accommodation_ * one_way_flux(set, gas + leaving) / one_way_flux(set, emitted_.data());
  for (const velocity::Chain& chain : basis_->chains()) {
    for (int j = chain.first; j < chain.first + set.pairs(); ++j) {
      ghost[entering + j] = diffuse * emitted_[j] + (1 - accommodation_) * gas[leaving + j];
      ghost[leaving + j] = gas[leaving + j];
    }
  }
}

}  // namespace burnett::walls
