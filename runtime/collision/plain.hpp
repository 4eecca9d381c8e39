// The collision operator written the obvious way, one point at a time. The vector kernels are
// tested against it; nothing else uses it.
#pragma once

#include <vector>

#include "table/table.hpp"
#include "velocity/basis.hpp"

namespace burnett {

// q[a] = sum_bc A[a; b, c] d[b] s[c]
std::vector<double> plain_contraction(const CollisionTable& table, const Modes& modes,
                                      const std::vector<double>& d, const std::vector<double>& s);

// What CollisionOperator gives for the state g.
std::vector<double> plain_collision(const Basis& basis, const CollisionTable& table,
                                    double tail_rate, const double* g);

}  // namespace burnett
