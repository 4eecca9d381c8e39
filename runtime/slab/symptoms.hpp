// Measurements of a state by which the guard judges it.
#pragma once

#include <array>

#include "slab/flow.hpp"
#include "slab/results.hpp"

namespace burnett::slab {

// At the point next to a wall that accommodates; else zeros.
struct WallLayer {
  double steepness;  // the larger logarithmic step of T, to the wall or to the next point
  double spacing;    // the point's stretch, in its own free paths
};

struct Symptoms {
  bool positive = true;  // the density and temperature, at every point
  int clamped = 0;       // points at which collisions took another Maxwellian than the gas's
  double hottest = 0;    // in K
  double deficit = 0;    // how far a species falls below nothing, over the most that the case names
  double spill = 0;
  std::array<WallLayer, 2> layers{};
  // In a steady flow the energy flux of the gas is everywhere the scheme's flux through an end;
  // what differs was carried by the scheme's own diffusion. The largest difference, over the
  // largest flux by conduction and friction.
  double flux_defect = 0;
  double unsteadiness = 0;  // the energy that the domain still gains or loses, over the same
  // How far each end is from a fixed front's state on that side, over the jump; else zeros.
  std::array<double, 2> front_gaps{};
};

// Needs the end fluxes of g: see Flow::find_end_fluxes().
Symptoms find_symptoms(const Flow& flow, const numerics::Field& g, double time);

// The largest size of the coefficients of the highest degrees, over the density. NaN if any is.
double largest_spill(const Flow& flow, const numerics::Field& g);

// Finite, with positive density and temperature.
bool is_sound(const Profile& profile);

}  // namespace burnett::slab
