// Fixes a mass of a steady flow. Without it the steady equations are singular: between walls any
// amount of each species solves them, and a shock can stand anywhere. The equations get the source
//   -(mass - target) amplitude(x) shape(v),
// which vanishes in the solution between walls, and for a shock makes up for the little that the
// ends of a finite domain leak.
#pragma once

#include <vector>

#include "slab/flow.hpp"

namespace burnett::slab {

struct MassPin {
  std::vector<double> weights;  // with which each species' mass counts
  double target;
  std::vector<double> amplitude;  // at each point
  std::vector<double> shape;
  std::vector<velocity::Invariants> totals;  // of amplitude x shape, for each species

  // From mass_of(c), that of each species.
  template <class MassOf>
  double mass(MassOf mass_of) const {
    double sum = 0;
    for (int c = 0; c < std::ssize(weights); ++c) sum += weights[c] * mass_of(c);
    return sum;
  }
  // Adds the source for this mass to the rate of one point.
  void add_source(double mass, int point, double* rate) const;
};

// None if an inflow fixes the mass, and none for a species that a wall absorbs.
std::vector<MassPin> make_mass_pins(const Flow& flow);

}  // namespace burnett::slab
