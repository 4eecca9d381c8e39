#include "geometry/mesh.hpp"

namespace burnett::geometry {

void drop_unused_vertices(Mesh& mesh) {
  std::vector<int> number(mesh.vertices.size(), -1);
  for (const Cell& cell : mesh.cells) {
    for (int k = 0; k < cell.size(); ++k) number[cell.corners[k]] = 0;
  }
  int kept = 0;
  for (std::size_t v = 0; v < number.size(); ++v) {
    if (number[v] < 0) continue;
    mesh.vertices[kept] = mesh.vertices[v];
    number[v] = kept++;
  }
  mesh.vertices.resize(kept);
  mesh.vertices.shrink_to_fit();
  for (Cell& cell : mesh.cells) {
    for (int k = 0; k < cell.size(); ++k) cell.corners[k] = number[cell.corners[k]];
  }
  for (BoundaryEdge& edge : mesh.edges) {
    edge.from = number[edge.from];
    edge.to = number[edge.to];
  }
}

}  // namespace burnett::geometry
