// How fast one pair of species collides, at any temperature. SI units.
#pragma once

#include "physics/gas.hpp"
#include "table/table.hpp"

namespace burnett::physics {

class PairProperties {
 public:
  PairProperties(const Gas& law, table::CollisionTable table);

  // mu_1, the first Chapman-Enskog approximation, of the single gas that collides like the pair.
  double first_viscosity(double temperature) const;
  // The true viscosity over that. Like pairs only.
  double viscosity_ratio(double temperature) const;
  // The exponent with which mu_1 grows between half and twice this temperature.
  double omega(double temperature) const;
  // A*: the cross-section for viscosity over that for diffusion, 1 for hard spheres. Unlike pairs
  // only.
  double cross_section_ratio(double temperature) const;

  // The unit of a potential's table: K, or the well's depth.
  double temperature_unit() const;

 private:
  Gas law_;
  table::CollisionTable table_;
  double reference_viscosity_;  // of a power law
};

}  // namespace burnett::physics
