// A mirror on polar nodes. It keeps the speed, and so mixes only the angles.
#pragma once

#include <vector>

#include "polar/nodes.hpp"

namespace burnett::polar {

struct Share {
  int angle;
  double weight;
};

// For each angle that enters the gas, the angles that leave it, whose weighted sum it is; empty for
// the others. `normal` is a unit vector out of the gas.
//
// Where the mirror maps the nodes onto themselves, that is one angle. Else it interpolates, and
// conserves mass, energy and the momentum along the mirror exactly.
std::vector<std::vector<Share>> reflection(const Nodes& nodes, geometry::Point normal);

}  // namespace burnett::polar
