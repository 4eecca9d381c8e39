// The collision operator written the obvious way, one point at a time. The vector kernels are
// tested against it; nothing else uses it.
#pragma once

#include <vector>

#include "collision/settings.hpp"
#include "table/table.hpp"
#include "velocity/basis.hpp"

namespace burnett::collision {

// q[a] = sum_bc A[a; b, c] d[b] s[c]
std::vector<double> plain_contraction(const table::CollisionTable& table,
                                      const velocity::Modes& modes, const std::vector<double>& d,
                                      const std::vector<double>& s);

// What CollisionOperator gives for the state g.
std::vector<double> plain_collision(const velocity::Basis& basis,
                                    const table::CollisionTable& table, const Settings& settings,
                                    const double* g);

}  // namespace burnett::collision
