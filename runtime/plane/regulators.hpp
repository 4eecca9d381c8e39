// The points of the boundary whose Maxwellian follows the gas: an adiabatic wall finds its
// temperature, and an opening that holds a pressure finds the density and the speed of what enters.
// Each has a setting among the unknowns, which all species share.
#pragma once

#include "plane/edges.hpp"

namespace burnett::plane {

class Regulators {
 public:
  // At a wall, theta. At an opening, the density over the reservoir's, and the velocity out of the
  // gas in the whole gas's unit.
  using Setting = std::array<double, 2>;

  // The setup must outlive this.
  explicit Regulators(const Setup& setup);

  const std::vector<int>& points() const { return points_; }
  bool is_wall(int point) const { return std::holds_alternative<Wall>(setup_.rule(0, point)); }

  // Any point has these two.
  Setting first_setting(int point) const;
  physics::Maxwellian emitted(int species, int point, Setting setting) const;

  // The temperature at which a wall gives back what has arrived.
  Setting settle_wall(int point, Setting setting, std::span<const double> heats,
                      const Loads& loads) const;

  // At an opening: the densities of the half of the gas that leaves, in the whole gas's units; and
  // the setting that goes with them.
  using Leaving = Eigen::Matrix<double, 5, 1>;
  Leaving in_common_units(int species, const Invariants& content) const;
  Leaving leaving(int point, Setting setting, const Loads& loads) const;
  Setting settle_opening(int point, Setting setting, const Leaving& leaving) const;
  // That at which gas may enter or leave: the reservoir's speed of sound.
  double fastest(int point) const;

 private:
  Leaving entering(int point, Setting setting) const;

  const Setup& setup_;
  std::vector<int> points_;
};

}  // namespace burnett::plane
