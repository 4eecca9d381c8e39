// The velocity basis, held as chains.
//
// With c = (v - centre) / sqrt(theta_bar) and omega the standard normal density,
//   f(c) = omega(c) sum_chains t_pm(c_y, c_z) F_chain(c_x),
// where t_pm are the orthonormal Laguerre polynomials times cos(m phi) or sin(m phi), of degree
// 2p + m. A state holds g_j = sqrt(w_j) F(c_j) at the Gauss nodes c_j of each chain. There
// streaming is one scalar advection a node, and the Euclidean norm is that of L^2(1 / omega).
//
// Chains of degree above M0 never act on the others, so they are left out.
#pragma once

#include <span>
#include <vector>

#include "numerics/dense.hpp"
#include "velocity/basis_kind.hpp"
#include "velocity/modes.hpp"

namespace burnett::velocity {

// The nodes of a chain: the positive ones, zero if it is one, then the mirror images of the first.
struct NodeSet {
  std::vector<double> c, root_weight;
  // hermite(i)[j] = sqrt(w_j) h_i(c_j) for i < rows, with h_i = He_i / sqrt(i!). Orthonormal rows.
  int rows = 0;
  std::vector<double> table;

  int size() const { return static_cast<int>(c.size()); }
  int pairs() const { return size() / 2; }
  int non_negative() const { return size() - pairs(); }
  int mirror(int j) const {
    if (j < pairs()) return j + non_negative();
    return j < non_negative() ? j : j - non_negative();
  }
  const double* hermite(int i) const { return &table[static_cast<std::size_t>(i) * size()]; }
  // The first of those rows, as columns.
  numerics::Input hermites(int count) const { return {table.data(), size(), count}; }
};

struct Chain {
  int p, m;
  bool sine;
  int harmonic;  // the number of (m, sine)
  int node_set;
  int first;  // where its nodes start in a state

  int degree() const { return 2 * p + m; }
  // How many of its Hermite coefficients have a total degree of at most `limit`.
  int count_up_to(int limit) const { return limit < degree() ? 0 : limit + 1 - degree(); }
};

struct BasisShape {
  BasisKind kind;
  physics::Symmetry symmetry;
  int M0;
  int resolution;  // M, at least M0; or the nodes a side, more than M0

  bool operator==(const BasisShape&) const = default;
};

// The number of values in a state, without building the basis.
int count_unknowns(const BasisShape& shape);

class Basis {
 public:
  explicit Basis(const BasisShape& shape);

  const BasisShape& shape() const { return shape_; }
  int unknowns() const { return unknowns_; }
  // The length of a state, with its padding.
  int stride() const { return static_cast<int>(speeds_.size()); }

  // Ordered by harmonic, then p. The first is (0, 0), which carries the mass.
  const std::vector<Chain>& chains() const { return chains_; }
  const std::vector<NodeSet>& node_sets() const { return node_sets_; }
  const NodeSet& nodes(const Chain& chain) const { return node_sets_[chain.node_set]; }
  // Null if the basis does not carry it.
  const Chain* find_chain(int p, int m, bool sine = false) const;

  // c_x of every value in a state.
  std::span<const double> speeds() const { return speeds_; }
  double top_speed() const { return top_speed_; }

  // The coefficient of h_i t_chain in the state g; zero beyond the basis.
  double coefficient(const double* g, const Chain& chain, int i) const;
  // Those for i = 0, 1, ..., for each column of `states`. They must lie within the basis.
  void coefficients(const numerics::Input& states, const Chain& chain,
                    const numerics::Output& out) const;
  // g += amount h_i t_chain.
  void add(double* g, const Chain& chain, int i, double amount) const;

 private:
  BasisShape shape_;
  int unknowns_ = 0;
  double top_speed_ = 0;
  std::vector<Chain> chains_;
  std::vector<int> first_chains_;  // of each harmonic, and the end of the last
  std::vector<NodeSet> node_sets_;
  std::vector<double> speeds_;
};

}  // namespace burnett::velocity
