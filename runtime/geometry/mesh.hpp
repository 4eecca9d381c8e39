// A mesh as lists, in metres: the form in which it is made, read and stored. It knows nothing of
// neighbours; plane/topology.hpp finds those.
#pragma once

#include <array>
#include <vector>

#include "geometry/point.hpp"

namespace burnett::geometry {

// A triangle or a convex quadrilateral, anticlockwise. Side k runs from corner k to the next.
struct Cell {
  std::array<int, 4> corners;  // the last is -1 in a triangle

  int size() const { return corners[3] < 0 ? 3 : 4; }
};

// A side of a cell on the boundary, with the gas on its left. Only these may be curved: each is the
// parabola through its ends and, halfway, `bulge` away from the middle of its chord.
struct BoundaryEdge {
  int from, to;
  int boundary;  // its place in the list of the boundaries' names
  Point bulge;
};

struct Mesh {
  std::vector<Point> vertices;  // each is a corner of some cell
  std::vector<Cell> cells;
  std::vector<BoundaryEdge> edges;  // the whole boundary, in any order
};

// Keeps the order of the others.
void drop_unused_vertices(Mesh& mesh);

}  // namespace burnett::geometry
