// Finds the cell that holds a place.
#pragma once

#include "geometry/region.hpp"
#include "plane/grid.hpp"

namespace burnett::plane {

struct Location {
  int cell = -1;
  Point reference;
  double distance = HUGE_VAL;  // of the place from the cell
};

class Locator {
 public:
  // The grid must outlive this.
  explicit Locator(const Grid& grid);

  // The nearest place in the gas, if this one is outside it.
  Location find(Point place) const;
  // One for each cell that the place is in or on.
  std::vector<Location> find_all(Point place) const;

 private:
  // A tree of boxes: that over cells_[first, end) is at the middle of the range.
  void build(int first, int end);
  Location locate_in(int cell, Point place) const;
  template <class Visit>
  void search(int first, int end, Point place, const double& reach, Visit& visit) const;

  const Grid& grid_;
  std::vector<int> cells_;
  std::vector<geometry::Box> boxes_, own_boxes_;
};

}  // namespace burnett::plane
