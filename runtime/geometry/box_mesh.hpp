// Graded rectangles in a box without bodies.
#pragma once

#include <vector>

#include "geometry/mesh.hpp"
#include "geometry/region.hpp"

namespace burnett::geometry {

// Between `from` and `to` on an axis, cells are to be no longer than `size`.
struct AxisLimit {
  double from, to, size;
};

// The ends of cells from `low` to `high`. Away from a limit each cell is up to `ratio` times as
// long as the last, and none is longer than `largest`. Symmetric limits give symmetric cells.
std::vector<double> graded_axis(double low, double high, const std::vector<AxisLimit>& limits,
                                double ratio, double largest);

// Its boundaries are numbered as box_sides.
Mesh box_mesh(const std::vector<double>& x, const std::vector<double>& y);

}  // namespace burnett::geometry
