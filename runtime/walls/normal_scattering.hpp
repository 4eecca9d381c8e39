// What Cercignani and Lampis's wall does to the normal velocity, on half-range nodes.
//
// A molecule that arrives at the speed c' leaves with Rice's distribution: the length of a vector
// in a plane, whose mean is sqrt(1 - alpha) c' long and whose components have the variance alpha
// theta. The matrix is Galerkin's for the flux. So it is accurate however narrow that distribution
// is, it accommodates the energy exactly, and at the expansion's temperature it is reciprocal.
#pragma once

#include <vector>

#include "numerics/gauss.hpp"
#include "velocity/basis.hpp"

namespace burnett::walls {

class NormalScattering {
 public:
  // `accommodation` is alpha, that of the normal energy. The nodes must outlive this.
  NormalScattering(const velocity::NodeSet& set, double accommodation);

  // Afterwards it conserves mass, and keeps the Maxwellian of this temperature, to round-off.
  // Allocates nothing.
  void set_temperature(double theta);

  // From the values at the arriving nodes of a chain to those at the leaving ones.
  void apply(const double* arriving, double* leaving) const;

 private:
  // row += amount x the functions that the nodes stand for, at this speed.
  void add_functions(double speed, double amount, double* row);
  void integrate();
  void restore_balance();

  const velocity::NodeSet* set_;
  double accommodation_, theta_ = 0;
  numerics::GaussRule arrivals_, departures_;
  std::vector<double> scales_;                             // of each node's Lagrange polynomial
  std::vector<double> matrix_;                             // column by column
  std::vector<double> products_, row_, column_, profile_;  // scratch
};

}  // namespace burnett::walls
