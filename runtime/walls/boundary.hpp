// A boundary of a flow, in SI units: a name, a normal and a rule.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "physics/wall.hpp"

namespace burnett::walls {

// What enters is a sum of Maxwellians, whatever leaves. With none, it is a vacuum.
struct Reservoir {
  std::vector<physics::GasState> parts;
};

// What leaves enters on the opposite side.
struct Periodic {};

struct Boundary {
  std::string name;
  physics::Vector3 inward;  // the unit normal, towards the gas
  std::variant<physics::Wall, Reservoir, Periodic> rule;
};

}  // namespace burnett::walls
