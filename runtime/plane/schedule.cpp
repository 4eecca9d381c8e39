#include "plane/schedule.hpp"

#include "burnett/error.hpp"

namespace burnett::plane {

// Kahn's algorithm. Taking the newest cell first keeps the front short.
Schedule::Schedule(const Grid& grid, Point direction) {
  const auto for_each_side = [&](int cell, double sign, auto visit) {
    for (int side = 0; side < grid.mesh().cells[cell].size(); ++side) {
      const Link& link = grid.topology().links[cell][side];
      if (link.cell >= 0 && sign * dot(direction, grid.normal(cell, side)) > 0) visit(side, link);
    }
  };
  std::vector<int> waiting(grid.cells()), ready, spare;
  std::vector<std::array<int, 4>> slots_of(grid.cells());
  for (int cell = 0; cell < grid.cells(); ++cell) {
    for_each_side(cell, -1, [&](int, const Link&) { ++waiting[cell]; });
    if (waiting[cell] == 0) ready.push_back(cell);
  }

  visits.reserve(grid.cells());
  while (!ready.empty()) {
    const int cell = ready.back();
    ready.pop_back();
    for_each_side(cell, 1, [&](int side, const Link& link) {
      if (spare.empty()) spare.push_back(slots++);
      slots_of[cell][side] = slots_of[link.cell][link.side] = spare.back();
      spare.pop_back();
      if (--waiting[link.cell] == 0) ready.push_back(link.cell);
    });
    for_each_side(cell, -1, [&](int side, const Link&) { spare.push_back(slots_of[cell][side]); });
    visits.push_back({cell, slots_of[cell]});
  }
  if (std::ssize(visits) < grid.cells())
    throw InputError("domain: the mesh has cells that overlap or are not convex");
}

}  // namespace burnett::plane
