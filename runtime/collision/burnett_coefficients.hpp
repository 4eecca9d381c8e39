// The orthogonal map between chain functions and Burnett polynomials.
#pragma once

#include "table/table.hpp"
#include "velocity/basis.hpp"

namespace burnett::collision {

// Calls visit(chain, i, mode, weight) for every term of p_mode = sum weight h_i t_chain.
template <class Visit>
void for_each_link(const velocity::Basis& basis, const velocity::Modes& modes,
                   const table::CollisionTable& table, Visit visit) {
  for (int k = 0; k < std::ssize(basis.chains()); ++k) {
    const velocity::Chain& chain = basis.chains()[k];
    for (int i = 0; i < chain.count_up_to(modes.degree()); ++i) {
      const int degree = i + chain.degree(), size = (degree - chain.m) / 2 + 1;
      const auto matrix = table.chain_matrix(degree, chain.m);
      for (int n = 0; n < size; ++n) {
        visit(k, i, modes.index(degree - 2 * n, chain.harmonic, n), matrix[n * size + chain.p]);
      }
    }
  }
}

}  // namespace burnett::collision
