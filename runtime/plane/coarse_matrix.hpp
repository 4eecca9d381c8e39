// The equations of the second level: the Boltzmann equation linearised about the local Maxwellians,
// in Grad's moments, with the sweep's own upwind fluxes and walls.
#pragma once

#include "plane/coarse_space.hpp"
#include "plane/sparse_system.hpp"
#include "polar/grad.hpp"

namespace burnett::plane {

// The moments that a wall sends into the gas for each unit of the mass that arrives.
polar::Grad::Vector diffuse_return(const polar::Grad& grad, const Wall& wall, Point normal);

// Collective. `inertia` is a rate per metre, as of an implicit time step.
std::unique_ptr<SparseSystem> coarse_matrix(const Setup& setup, const polar::Grad& grad,
                                            const Background& background, const CoarseSpace& space,
                                            double inertia);

}  // namespace burnett::plane
