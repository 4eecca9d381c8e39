// From a state to what the user reads, in SI units.
#pragma once

#include <vector>

#include "slab/flow.hpp"
#include "slab/results.hpp"

namespace burnett::slab {

std::vector<double> interpolate(const Grid::Stencil& stencil, const numerics::Field& g);

// Where output positions count from, in the solver's units: 0, unless they go with a fixed
// front.
double origin(const Flow& flow, const numerics::Field& g);

// At the positions that the setup asks for.
Profile make_profile(const Flow& flow, const numerics::Field& g);
std::vector<DistributionRow> make_distribution(const Flow& flow, const numerics::Field& g);

// The largest magnitude of each column in the whole domain.
ProfileRow column_peaks(const Flow& flow, const numerics::Field& g);

// From the scheme's own flux through the wall, as of the last Flow::find_end_fluxes().
WallFluxes wall_fluxes(const Flow& flow, int side, double time);

ShockFigures shock_figures(const Flow& flow, const Front& front, const numerics::Field& g);

// Of one species, in its own units, with the mass and the energy that it counts against.
struct Imbalance {
  velocity::Invariants amounts;
  double mass, energy;
};
// The mass is that of the species which is furthest off.
Conservation relative_imbalance(const velocity::MixtureBasis& mixture,
                                const std::vector<Imbalance>& species);

}  // namespace burnett::slab
