// A planar flow as the solver leaves it, whole, in the solver's units.
#pragma once

#include "plane/edges.hpp"

namespace burnett::plane {

struct Solution {
  std::shared_ptr<const Grid> grid;
  polar::Modes modes;
  polar::Tiles moments;
  std::vector<double> edges;  // their unknowns
  std::vector<Load> loads;
};

}  // namespace burnett::plane
