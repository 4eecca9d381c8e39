// From a state to what the user reads, in SI units.
#pragma once

#include <vector>

#include "solve/flow.hpp"
#include "solve/result.hpp"

namespace burnett {

std::vector<double> interpolate(const Grid::Stencil& stencil, const Field& g);

// Where the density of a steady shock is midway, in the solver's units.
double shock_midpoint(const Flow& flow, const Field& g);

// At the positions that the problem asks for.
Profile make_profile(const Flow& flow, const Field& g);
std::vector<DistributionRow> make_distribution(const Flow& flow, const Field& g);

// From the scheme's own flux through the wall, as of the last Flow::find_end_fluxes().
WallFluxes wall_fluxes(const Flow& flow, int side, double time);

ShockFigures shock_figures(const Flow& flow, const Field& g);

// The imbalance of the invariants over this mass and energy.
Conservation relative_imbalance(const Invariants& imbalance, double mass, double energy);

}  // namespace burnett
