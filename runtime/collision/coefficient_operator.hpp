// The quadratic collision operator on real Burnett coefficients, for callers with their own
// transport code.
#pragma once

#include <cstddef>
#include <vector>

#include "collision/contraction.hpp"
#include "velocity/basis.hpp"

namespace burnett::collision {

class CoefficientOperator {
 public:
  // For min_table_degree <= M0 <= table.degree().
  CoefficientOperator(const table::CollisionTable& table, int M0, physics::Symmetry symmetry);

  const velocity::Modes& modes() const { return contraction_.modes(); }

  // q = Q(f, f) - Q(M, M), with M the Maxwellian of f; both are [point][mode]. Each f must have a
  // positive density. Time is in units of mu_1(theta_bar) / (rho theta_bar), where rho is the
  // density of f_000 = 1. May be called from several threads at once.
  void apply(std::size_t points, const double* f, double* q) const;

 private:
  struct Link {
    int chain, i, mode;
    double weight;
  };

  Contraction contraction_;
  velocity::Basis basis_;
  std::vector<Link> links_;
};

}  // namespace burnett::collision
