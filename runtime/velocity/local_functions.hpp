// The chain functions of a local Maxwellian M, in the fixed basis:
//   M(c) h_i(xi_x) t_chain(xi_y, xi_z) / rho,   xi = (c - u) / sqrt(theta),
// for total degrees up to a small limit. They are the natural shapes of a small change of a gas
// near that Maxwellian. Like M, each factors into a profile in c_x and a number for each chain.
#pragma once

#include <vector>

#include "velocity/basis.hpp"
#include "velocity/maxwellian.hpp"

namespace burnett::velocity {

// Names h_i t_chain, of the fixed or a local basis.
struct ChainFunction {
  int chain, i;
};

// Those of total degree up to `degree`, by chain and then i.
std::vector<ChainFunction> chain_functions(const Basis& basis, int degree);

class LocalFunctions {
 public:
  static constexpr int max_degree = 4, most_functions = 35, most_chains = 15;

  // The basis must outlive this. It must hold all the functions of that degree.
  LocalFunctions(const Basis& basis, int degree, const physics::Maxwellian& state);

  // g += sum_a amounts[a] x function a, in the order of chain_functions().
  void add(const double* amounts, double* g) const;

  // Column b gets the coefficients of the fixed functions in the local function b, times factor[j]
  // at each node j if given. Chains with the same nodes must have the same factors.
  void project(const double* factors, const numerics::Output& matrix) const;

 private:
  // Those of a chain's nodes, a column for each i.
  numerics::Input profiles(const Chain& chain) const;

  const Basis* basis_;
  int degree_;
  std::vector<int> local_chains_;
  std::vector<double> profiles_;    // [node set][i][node], with room for the longest
  std::vector<double> transverse_;  // [fixed chain][local chain]
};

}  // namespace burnett::velocity
