// Which cells meet where. Each rank holds the whole mesh.
#pragma once

#include <array>
#include <vector>

#include "geometry/mesh.hpp"

namespace burnett::plane {

struct Link {
  int edge;  // the same for the two cells that share it
  // The cell across and its side; or -1, and the place among the mesh's boundary edges.
  int cell, side;
};

struct Topology {
  explicit Topology(const geometry::Mesh& mesh);

  int edges = 0;
  std::vector<std::array<Link, 4>> links;  // [cell][side]
};

// Each cell cut in four. The boundary keeps its shape. After the old vertices come the middles of
// the edges, and then the centres of the quadrilaterals.
geometry::Mesh halved(const geometry::Mesh& mesh);

}  // namespace burnett::plane
