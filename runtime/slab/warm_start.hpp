// Starting a steady solve from a neighbouring one. What carries over is the difference between the
// neighbour's solution and its own first guess; the new first guess supplies the rest, and so the
// boundary values and the mass are right from the start.
#pragma once

#include <memory>

#include "slab/flow.hpp"

namespace burnett::slab {

// A steady solution from which a neighbouring problem can start.
struct SteadySolution {
  velocity::MixtureBasis mixture;
  Grid grid;
  numerics::Field correction;                        // the solution, less its first guess
  std::shared_ptr<const SteadySolution> response{};  // to gradients, whose first guess is zero
};

// What to add to this flow's first guess. Points are matched by their place in the mesh. Nothing,
// if the neighbour holds other species.
numerics::Field neighbour_correction(const Flow& flow, const SteadySolution& neighbour);

}  // namespace burnett::slab
