// Signs, in a finished solution, that the mesh was too coarse for it.
#pragma once

#include "base/warnings.hpp"
#include "solve/flow.hpp"

namespace burnett {

// Needs the end fluxes of g: see Flow::find_end_fluxes().
void inspect_mesh(const Flow& flow, const Field& g, double time, Warnings& warnings);

}  // namespace burnett
