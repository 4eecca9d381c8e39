// The equations of the second level: the Boltzmann equation linearised about the local Maxwellians,
// in Grad's moments of every species, with the sweep's own upwind fluxes and walls.
#pragma once

#include "plane/coarse_edges.hpp"
#include "plane/coarse_space.hpp"
#include "plane/sparse_system.hpp"

namespace burnett::plane {

// Collective. `inertia` is a rate per metre, as of an implicit time step.
std::unique_ptr<SparseSystem> coarse_matrix(const Setup& setup, std::span<const polar::Grad> grads,
                                            const Background& background,
                                            std::span<const CoarseEdge> edges,
                                            const CoarseSpace& space, double inertia);

}  // namespace burnett::plane
