// In chain functions, with r^2 = c_y^2 + c_z^2:
//   c_x^2 = sqrt2 h_2 + 1     c_x^3 = sqrt6 h_3 + 3 h_1     r^2 = 2 t_10 + 2
//   c_y = t_01c     c_y r^2 = 2 sqrt2 t_11c + 4 t_01c
//   c_y^2 - c_z^2 = 2 t_02c     c_y c_z = t_02s
#include "velocity/moments.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace burnett::velocity {
namespace {

using std::numbers::sqrt2;

// Those of a chain for i < Count, which are zero beyond the basis.
template <int Count>
std::array<double, Count> leading(const Basis& basis, const double* g, int p, int m,
                                  bool sine = false) {
  std::array<double, Count> f{};
  if (const Chain* chain = basis.find_chain(p, m, sine)) {
    basis.coefficients({g, basis.stride()}, *chain,
                       {f.data(), std::min(Count, basis.nodes(*chain).rows)});
  }
  return f;
}

// They must start as zero. The coefficient of h_2 passes through the place of c_y.
void find_invariants(const Basis& basis, const numerics::Input& states, Invariants* found) {
  const auto find = [&](const Chain* chain, int place, int count) {
    if (chain == nullptr) return;
    basis.coefficients(
        states, *chain,
        {found->data() + place, count, states.columns, std::tuple_size_v<Invariants>});
  };
  find(&basis.chains().front(), 0, 3);
  find(basis.find_chain(1, 0), 4, 1);
  for (Invariants& one : std::span(found, states.columns))
    one[4] += 1.5 * one[0] + std::exchange(one[2], 0) / sqrt2;
  if (basis.shape().symmetry == physics::Symmetry::axial) return;
  find(basis.find_chain(0, 1), 2, 1);
  find(basis.find_chain(0, 1, true), 3, 1);
}

double square(const std::array<double, 3>& u) {
  return u[0] * u[0] + u[1] * u[1] + u[2] * u[2];
}

}  // namespace

Invariants invariants(const Basis& basis, const double* g) {
  Invariants found{};
  find_invariants(basis, {g, basis.stride()}, &found);
  return found;
}

std::vector<Invariants> invariants(const Basis& basis, const numerics::Input& states) {
  std::vector<Invariants> found(states.columns);
  find_invariants(basis, states, found.data());
  return found;
}

physics::Maxwellian equilibrium(const Invariants& totals) {
  const double rho = totals[0];
  const std::array<double, 3> u = {totals[1] / rho, totals[2] / rho, totals[3] / rho};
  return {rho, u, (2 * totals[4] / rho - square(u)) / 3};
}

Invariants invariants(const physics::Maxwellian& state) {
  const auto& [rho, u, theta] = state;
  return {rho, rho * u[0], rho * u[1], rho * u[2], rho * (3 * theta + square(u)) / 2};
}

Fluxes fluxes(const Basis& basis, const double* g) {
  const auto along = leading<4>(basis, g, 0, 0);
  const auto radial = leading<2>(basis, g, 1, 0);
  const auto y = leading<3>(basis, g, 0, 1), z = leading<3>(basis, g, 0, 1, true);
  const auto first = [&](auto... chain) { return leading<1>(basis, g, chain...)[0]; };
  const double sideways = radial[0] + along[0], uneven = first(0, 2), yz = first(0, 2, true);
  return {{{sqrt2 * along[2] + along[0], y[1], z[1]},
           {y[1], sideways + uneven, yz},
           {z[1], yz, sideways - uneven}},
          {std::sqrt(1.5) * along[3] + radial[1] + 2.5 * along[1],
           y[2] / sqrt2 + sqrt2 * first(1, 1) + 2.5 * y[0],
           z[2] / sqrt2 + sqrt2 * first(1, 1, true) + 2.5 * z[0]}};
}

Moments central_moments(const physics::Maxwellian& state, const Fluxes& fluxes) {
  const auto& [rho, u, theta] = state;
  const auto& [second, third] = fluxes;
  Moments result{state, {}, {}};
  for (int i = 0; i < 3; ++i) {
    result.stress[i] = second[0][i] - rho * u[0] * u[i] - (i == 0 ? rho * theta : 0);
    result.heat_flux[i] = third[i] - rho * u[i] * (3 * theta + square(u)) / 2;
    for (int j = 0; j < 3; ++j) result.heat_flux[i] -= (second[i][j] - rho * u[i] * u[j]) * u[j];
  }
  return result;
}

Moments moments(const Basis& basis, const double* g) {
  return central_moments(equilibrium(invariants(basis, g)), fluxes(basis, g));
}

// Lagrange's formula through the nodes of chain (0, 0), or those on the same side of zero.
double marginal(const Basis& basis, const double* g, double c_x) {
  const NodeSet& set = basis.nodes(basis.chains().front());
  const bool split = basis.shape().kind == BasisKind::half_range;
  const int first = split && c_x < 0 ? set.pairs() : 0;
  const int last = split && c_x > 0 ? set.pairs() : set.size();
  double sum = 0;
  for (int j = first; j < last; ++j) {
    double term = g[j] / set.root_weight[j];
    for (int k = first; k < last; ++k) {
      if (k != j) term *= (c_x - set.c[k]) / (set.c[j] - set.c[k]);
    }
    sum += term;
  }
  return sum * std::exp(-c_x * c_x / 2) / std::sqrt(2 * std::numbers::pi);
}

double top_degree_norm(const Basis& basis, const double* g) {
  const BasisShape& shape = basis.shape();
  const int top = shape.kind == BasisKind::burnett ? shape.resolution : shape.M0;
  double squares = 0;
  for (const Chain& chain : basis.chains()) {
    for (int i = chain.count_up_to(top - 2); i < chain.count_up_to(top); ++i) {
      const double value = basis.coefficient(g, chain, i);
      squares += value * value;
    }
  }
  return std::sqrt(squares);
}

}  // namespace burnett::velocity
