#include "geometry/cell_shape.hpp"

#include <algorithm>
#include <unordered_map>

namespace burnett::geometry {

double soundness(const CellShape& cell) {
  const auto corner = [&](int k) { return cell.corners[k % cell.size]; };
  for (int k = 0; k < cell.size; ++k) {
    if (!(cross(corner(k + 1) - corner(k), corner(k + 2) - corner(k + 1)) > 0)) return 0;
  }
  double least = 1;
  for (int k = 0; k < cell.size; ++k) {
    const Point bulge = cell.bulges[k];
    if (bulge == Point{}) continue;
    const Point near = corner(k), chord = corner(k + 1) - near;
    const Point far = corner(k + cell.size - 1), far_side = corner(k + 2) - far;
    // The Jacobian is linear from the curved side to the far one, so those two bound it.
    constexpr int samples = 8;
    for (int i = 0; i <= samples; ++i) {
      const double t = static_cast<double>(i) / samples;
      const Point straight = far + t * far_side - (near + t * chord);
      const Point across = straight - 4 * t * (1 - t) * bulge;
      least = std::min(least, cross(chord + (4 - 8 * t) * bulge, across) / cross(chord, straight));
      if (cell.size == 3) continue;
      least = std::min(least, cross(far_side, across) / cross(far_side, straight));
    }
  }
  return least;
}

std::vector<int> cramped_edges(const Mesh& mesh, double least) {
  std::unordered_map<std::uint64_t, int> curved;
  std::vector<bool> starts_curve(mesh.vertices.size());
  for (std::size_t e = 0; e < mesh.edges.size(); ++e) {
    const BoundaryEdge& edge = mesh.edges[e];
    if (edge.bulge == Point{}) continue;
    curved[edge_key(edge.from, edge.to)] = static_cast<int>(e);
    starts_curve[edge.from] = true;
  }
  std::vector<int> cramped, own;
  for (const Cell& cell : mesh.cells) {
    CellShape shape;
    shape.size = cell.size();
    own.clear();
    for (int k = 0; k < shape.size; ++k) {
      const int from = cell.corners[k];
      shape.corners[k] = mesh.vertices[from];
      if (!starts_curve[from]) continue;
      const auto found = curved.find(edge_key(from, cell.corners[(k + 1) % shape.size]));
      if (found == curved.end()) continue;
      own.push_back(found->second);
      shape.bulges[k] = mesh.edges[found->second].bulge;
    }
    if (own.empty() || soundness(shape) > least) continue;
    cramped.insert(cramped.end(), own.begin(), own.end());
  }
  return cramped;
}

}  // namespace burnett::geometry
