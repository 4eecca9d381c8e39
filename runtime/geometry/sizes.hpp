// How large cells should be, from place to place.
#pragma once

#include <vector>

#include "geometry/region.hpp"

namespace burnett::geometry {

// On the segment, which may be a point, cells are to be no larger than `size`.
struct SizeLimit {
  Point from, to;
  double size;
};

// At a distance d from a limit, a cell may have its size plus growth d.
struct Sizes {
  std::vector<SizeLimit> limits;
  double growth;
  double largest;
};

// A square over which the size is about linear.
struct SizePatch {
  Box square;
  std::array<double, 4> sizes;  // at its corners, anticlockwise from the lower left
};

// Patches that cover the box, each about as large as the cells in it. The cost is nearly linear in
// their number and in that of the limits.
std::vector<SizePatch> sample_sizes(const Sizes& sizes, const Box& box);

}  // namespace burnett::geometry
