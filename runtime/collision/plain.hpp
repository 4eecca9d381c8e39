// The collision operator written the obvious way, one point at a time. The vector kernels are
// tested against it; nothing else uses it.
#pragma once

#include <vector>

#include "collision/colliding_gas.hpp"
#include "collision/settings.hpp"
#include "velocity/basis.hpp"

namespace burnett::collision {

// q[a] = sum_bc A_side[a; b, c] d[b] s[c]
std::vector<double> plain_contraction(const table::CollisionTable& table,
                                      const velocity::Modes& modes, const std::vector<double>& d,
                                      const std::vector<double>& s, int side = 0);

// What CollisionOperator gives for the state g.
std::vector<double> plain_collision(const velocity::Basis& basis, const CollidingGas& gas,
                                    const Settings& settings, const double* g);

}  // namespace burnett::collision
