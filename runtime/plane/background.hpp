// The gas about which the second level is linearised. Every rank has all of it.
#pragma once

#include "plane/equations.hpp"

namespace burnett::plane {

class Background {
 public:
  // Collective.
  Background(const Equations& equations, const State& state);

  physics::Maxwellian at(int point) const;
  // p / mu, per metre.
  double rate(int point) const { return values_.at(point)[row_of_rate]; }
  // In the free paths of its densest gas.
  double thickness(int cell) const;
  // At a point of a cell's side.
  physics::Maxwellian on_side(int cell, int side, int index) const;

  // How far a state is from this: the root mean square of the changes of the velocity, and of the
  // logarithms of the density and the temperature. Collective.
  double distance(const Equations& equations, const State& state) const;

 private:
  enum Row { row_of_rho, first_row_of_u, row_of_theta = first_row_of_u + 3, row_of_rate, rows };

  const Grid& grid_;
  polar::Tiles values_;
};

}  // namespace burnett::plane
