// The equations of the second level: the Boltzmann equation linearised about the local Maxwellians,
// in Grad's moments of every species, with the sweep's own upwind fluxes and walls.
#pragma once

#include "plane/coarse_edges.hpp"
#include "plane/coarse_space.hpp"
#include "plane/sparse_system.hpp"

namespace burnett::plane {

// The part of this rank's cells. `inertia` is a rate per metre, as of an implicit time step.
BlockMatrix coarse_matrix(const Equations& equations, std::span<const polar::Grad> grads,
                          const Background& background, std::span<const CoarseEdge> edges,
                          const CoarseSpace& space, double inertia);

}  // namespace burnett::plane
