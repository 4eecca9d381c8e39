// What users read off a solution, in SI units.
#pragma once

#include "plane/locator.hpp"
#include "plane/solution.hpp"

namespace burnett::plane {

// Those of one place, as the first point of a tile.
using Moments = polar::Tiles;
Moments moments_at(const Solution& solution, const Location& place);

// Stress and heat flux count from the mean velocity, and the stress is without the pressure.
struct Gas {
  double rho, T, p;
  physics::Vector3 velocity, heat_flux;
  std::array<physics::Vector3, 3> stress;
};
Gas gas_of(const Units& units, const polar::Modes& modes, polar::Lane<const double> moments);
// On the border of several cells, it is that of their mean.
Gas gas_at(const Units& units, const Solution& solution, const Locator& locator, Point place);

// What the gas does to the boundary at a point, for each area. The fluxes count out of the gas, and
// heat in a wall's own frame.
struct SurfaceLoad {
  physics::Vector3 force;
  double pressure, shear;  // along the normal, and along the boundary with the gas on the left
  double heat_flux, mass_flux;
  double energy_flux;  // in the frame at rest
};
std::vector<SurfaceLoad> surface_loads(const Setup& setup, const Solution& solution);

// The whole field, on the corners, the middles of the sides and the centres of the quadrilaterals.
// Each cell is cut in four.
struct Field {
  std::vector<Point> places;
  std::vector<geometry::Cell> cells;
  std::vector<Gas> gas;
};
Field field_of(const Units& units, const Solution& solution);

}  // namespace burnett::plane
