// The order in which one direction crosses the cells. Convex cells with straight sides between them
// always have one.
#pragma once

#include "plane/grid.hpp"

namespace burnett::plane {

struct Schedule {
  Schedule(const Grid& grid, Point direction);

  // What crosses a side waits in a slot until the next cell takes it. Only the front of the sweep
  // is held, so the slots are few.
  struct Visit {
    int cell;
    std::array<int, 4> slots;
  };

  std::vector<Visit> visits;
  int slots = 0;
};

}  // namespace burnett::plane
