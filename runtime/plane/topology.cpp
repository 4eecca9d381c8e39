#include "plane/topology.hpp"

#include <algorithm>
#include <map>

namespace burnett::plane {

// A side waits at its lower vertex for the cell across.
Topology::Topology(const geometry::Mesh& mesh) : links(mesh.cells.size()) {
  struct Side {
    int upper, cell, side;
  };
  std::vector<std::vector<Side>> waiting(mesh.vertices.size());
  for (int c = 0; c < std::ssize(mesh.cells); ++c) {
    const geometry::Cell& cell = mesh.cells[c];
    for (int k = 0; k < cell.size(); ++k) {
      const auto [lower, upper] = std::minmax(cell.corners[k], cell.corners[(k + 1) % cell.size()]);
      const auto other = std::ranges::find(waiting[lower], upper, &Side::upper);
      if (other == waiting[lower].end()) {
        links[c][k] = {edges++, -1, 0};
        waiting[lower].push_back({upper, c, k});
      } else {
        Link& back = links[other->cell][other->side];
        back = {back.edge, c, k};
        links[c][k] = {back.edge, other->cell, other->side};
      }
    }
  }

  std::map<std::array<int, 2>, int> on_boundary;
  for (int e = 0; e < std::ssize(mesh.edges); ++e)
    on_boundary[{mesh.edges[e].from, mesh.edges[e].to}] = e;
  for (int c = 0; c < std::ssize(mesh.cells); ++c) {
    const geometry::Cell& cell = mesh.cells[c];
    for (int k = 0; k < cell.size(); ++k) {
      if (links[c][k].cell < 0)
        links[c][k].side = on_boundary.at({cell.corners[k], cell.corners[(k + 1) % cell.size()]});
    }
  }
}

geometry::Mesh halved(const geometry::Mesh& mesh) {
  const Topology topology(mesh);
  const int first_middle = static_cast<int>(mesh.vertices.size());
  geometry::Mesh fine{mesh.vertices, {}, {}};
  fine.vertices.resize(first_middle + topology.edges);
  for (std::size_t c = 0; c < mesh.cells.size(); ++c) {
    const std::array<int, 4>& corner = mesh.cells[c].corners;
    const int sides = mesh.cells[c].size();
    std::array<int, 4> middle{-1, -1, -1, -1};
    geometry::Point centre;
    for (int k = 0; k < sides; ++k) {
      const Link& link = topology.links[c][k];
      const int from = corner[k], to = corner[(k + 1) % sides];
      middle[k] = first_middle + link.edge;
      geometry::Point& place = fine.vertices[middle[k]];
      place = 0.5 * (mesh.vertices[from] + mesh.vertices[to]);
      centre = centre + 0.25 * place;
      if (link.cell >= 0) continue;
      const geometry::BoundaryEdge& edge = mesh.edges[link.side];
      place = place + edge.bulge;
      centre = centre + 0.5 * edge.bulge;
      fine.edges.push_back({from, middle[k], edge.boundary, 0.25 * edge.bulge});
      fine.edges.push_back({middle[k], to, edge.boundary, 0.25 * edge.bulge});
    }
    const int hub = static_cast<int>(fine.vertices.size());
    if (sides == 4) {
      fine.vertices.push_back(centre);
    } else {
      fine.cells.push_back({middle});
    }
    for (int k = 0; k < sides; ++k) {
      const int before = middle[(k + sides - 1) % sides];
      fine.cells.push_back(sides == 4 ? geometry::Cell{{corner[k], middle[k], hub, before}}
                                      : geometry::Cell{{corner[k], middle[k], before, -1}});
    }
  }
  return fine;
}

}  // namespace burnett::plane
