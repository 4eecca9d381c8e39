// Fixes the total mass of a steady flow. Without it the steady equations are singular: between
// walls any density solves them, and a shock can stand anywhere. The equations get the source
//   -(mass - target) amplitude(x) shape(v),
// which vanishes in the solution between walls, and for a shock makes up for the little that the
// ends of a finite domain leak.
#pragma once

#include <optional>
#include <vector>

#include "slab/flow.hpp"

namespace burnett::slab {

struct MassPin {
  double target;
  std::vector<double> amplitude;  // at each point
  std::vector<double> shape;
  velocity::Invariants totals;  // of amplitude x shape

  // Adds the source for this total mass to the rate of one point.
  void add_source(double mass, int point, double* rate) const;
};

// None if an inflow fixes the mass.
std::optional<MassPin> make_mass_pin(const Flow& flow);

}  // namespace burnett::slab
