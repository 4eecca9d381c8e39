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

  // Of a mixture: each that the case names, with the temperature about its own velocity. Where
  // there is none of one, it has the mixture's velocity and temperature.
  struct Species {
    double rho, T;
    physics::Vector3 velocity;
  };
  std::vector<Species> species;
};
// From the moments of all species.
Gas gas_of(const Setup& setup, const polar::Modes& modes, polar::Lane<const double> moments);
// On the border of several cells, it is that of their mean.
Gas gas_at(const Setup& setup, const Solution& solution, const Locator& locator, Point place);
// The mean of these places in cells.
Gas gas_at(const Setup& setup, const Solution& solution, std::span<const Location> found);

// What the gas does to the boundary at a point, for each area. The fluxes count out of the gas, and
// heat in a wall's own frame.
struct SurfaceLoad {
  physics::Vector3 force;
  double pressure, shear;  // along the normal, and along the boundary with the gas on the left
  double heat_flux, mass_flux;
  double energy_flux;                // in the frame at rest
  double temperature;                // of the gas that it emits; 0 if there is none
  std::vector<double> species_flux;  // a mixture's mass flux, by the species that the case names
};
std::vector<SurfaceLoad> surface_loads(const Setup& setup, const Solution& solution);

// The momentum and the energy that the body force gives the gas, for each metre of span.
struct Drive {
  physics::Vector3 force{};
  double power = 0;
};
Drive drive_of(const Setup& setup, const Solution& solution);

// The whole field, on the corners, the middles of the sides and the centres of the quadrilaterals.
// Each cell is cut in four.
struct Field {
  std::vector<Point> places;
  std::vector<geometry::Cell> cells;
  std::vector<Gas> gas;
};
Field field_of(const Setup& setup, const Solution& solution);

}  // namespace burnett::plane
