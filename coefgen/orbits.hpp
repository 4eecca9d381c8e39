// Classical orbits in a potential, each named by its energy and its turning point r0.
#pragma once

#include <vector>

#include "table/potential_curve.hpp"

namespace burnett::coefgen {

// A range of turning points over which the impact parameter rises. Between two branches molecules
// orbit, and the deflection diverges.
struct Branch {
  double inner, outer;  // the outermost branch ends at infinity
};

class Orbits {
 public:
  Orbits(const table::GasModel& model, double highest_energy);

  // Where the potential is zero, or about.
  double size() const { return size_; }
  // Whether the force wavers, as rounded rows make it do.
  bool rough() const { return turns_.size() > 8; }
  // The highest energy at which molecules orbit; 0 if they never do.
  double critical_energy() const;

  // From the outermost in. Together they have every impact parameter once.
  std::vector<Branch> branches(double energy) const;
  // d(b^2)/dr0.
  double area_rate(double energy, double r0) const;
  // The angle chi, to about that error. `branches` are those of the energy.
  double deflection(double energy, double r0, const std::vector<Branch>& branches,
                    double tolerance) const;

 private:
  // W = V + r V'/2, the energy of the circular orbit of that radius.
  double circular_energy(double r) const;
  double impact_squared(double energy, double r0) const;

  table::PotentialCurve curve_;
  double size_;
  std::vector<double> turns_;  // falling radii, between which W is monotonic
};

}  // namespace burnett::coefgen
