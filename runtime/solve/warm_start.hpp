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
  Field correction;
};

// Adds the neighbour's correction to the guess g, matching points by their place in the mesh.
void add_correction(const Flow& flow, const SteadySolution& neighbour, Field& g);

}  // namespace burnett
