// Whether cells from a file tile a region. Each failure is an InputError that gives a place.
#pragma once

#include <vector>

#include "geometry/mesh.hpp"

namespace burnett::plane_io {

// Turns every cell anticlockwise, and refuses those that are flat or not convex.
void orient_cells(geometry::Mesh& mesh);

// The sides of a mesh's cells, sorted by their lower vertex and then by the other.
class SideTable {
 public:
  // Refuses an edge with three cells, or with two on the same side of it.
  explicit SideTable(const geometry::Mesh& mesh);

  // The sides that have one cell, each with the boundary -1.
  std::vector<geometry::BoundaryEdge> boundary() const;
  // 0, 1 or 2.
  int cells_at(int a, int b) const;
  // Refuses cells that cannot all be reached from each other across their sides.
  void check_connected(const geometry::Mesh& mesh) const;

 private:
  struct Side {
    int high, cell;
    bool rising;  // it runs from the lower vertex to the higher
  };
  std::vector<int> starts_;  // of each vertex's sides
  std::vector<Side> sides_;
};

// Refuses boundary edges that cross. They may touch, as the two faces of a thin plate do, only if
// both have a boundary.
void check_contacts(const geometry::Mesh& mesh);

}  // namespace burnett::plane_io
