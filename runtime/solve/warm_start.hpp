// Starting a steady solve from a neighbouring one. What carries over is the difference between the
// neighbour's solution and its own first guess; the new first guess supplies the rest, and so the
// boundary values and the mass are right from the start.
#pragma once

#include "solve/flow.hpp"
#include "solve/result.hpp"

namespace burnett {

struct SteadySolution {
  Basis basis;
  Grid grid;
  Field error_of_guess;
};

// What to add to this flow's first guess. Points are matched by their place in the mesh.
Field neighbour_correction(const Flow& flow, const SteadySolution& neighbour);

}  // namespace burnett
