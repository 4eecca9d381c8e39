// Whether cells with curved sides are valid.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "geometry/mesh.hpp"

namespace burnett::geometry {

// A cell by its coordinates. A side's displacement, 4 t (1 - t) bulge, fades linearly towards the
// opposite side or corner.
struct CellShape {
  int size = 0;
  std::array<Point, 4> corners, bulges;
};

// The least ratio of the Jacobian to that of the straight cell: 1 without bulges, and not positive
// if the cell folds over. It is 0 if the corners are not convex and anticlockwise.
double soundness(const CellShape& cell);

// The curved edges, by their place in the mesh's list, of cells no sounder than `least`.
std::vector<int> cramped_edges(const Mesh& mesh, double least);

// One number for a directed edge.
inline std::uint64_t edge_key(int from, int to) {
  return static_cast<std::uint64_t>(from) << 32 | static_cast<std::uint32_t>(to);
}

}  // namespace burnett::geometry
