// The gas about which the second level is linearised. Every rank has all of it.
#pragma once

#include "plane/equations.hpp"

namespace burnett::plane {

class Background {
 public:
  // Collective. The equations must outlive this.
  Background(const Equations& equations, const State& state);

  // The Maxwellian whose shapes the changes of a species take. It has the mixture's velocity and
  // temperature.
  physics::Maxwellian at(int species, int point) const;
  // The same at a point of a cell's side.
  physics::Maxwellian on_side(int species, int cell, int side, int index) const;
  physics::Maxwellian whole_at(int point) const;
  // In the free paths of its densest gas.
  double thickness(int cell) const;

  // Per metre: see polar::Rates. The second is not thinned.
  Eigen::MatrixXd relaxation(std::span<const polar::Grad> grads, int point) const;
  double fastest_rate(int species, int point) const;

  // How far a state is from this: the root mean square of the changes of the velocity, and of the
  // logarithms of the density and the temperature. Collective.
  double distance(const Equations& equations, const State& state) const;

 private:
  // The shapes; then the temperature and the thinning that set the rates; then the densities.
  enum Row { first_row_of_u, row_of_theta = 3, row_of_heat, row_of_thinning, first_row_of_rho };

  template <class Value>
  physics::Maxwellian member(int species, Value value) const;
  std::vector<physics::Maxwellian> colliding(int point, int row) const;

  const Setup& setup_;
  const Grid& grid_;
  const polar::Rates& rates_;
  polar::Tiles values_;
};

}  // namespace burnett::plane
