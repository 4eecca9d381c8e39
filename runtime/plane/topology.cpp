#include "plane/topology.hpp"

#include <petscdmplex.h>

#include <map>

#include "plane/petsc.hpp"

namespace burnett::plane {
namespace {

// Its points are the cells, the vertices and then the edges. A cell's cone is its sides in order.
void make_plex(const geometry::Mesh& mesh, DM* plex) {
  const auto cells = static_cast<PetscInt>(mesh.cells.size());
  Owned<DM, DMDestroy> bare;
  check(DMPlexCreate(PETSC_COMM_SELF, bare.out()));
  check(DMSetDimension(bare, 2));
  check(DMPlexSetChart(bare, 0, cells + static_cast<PetscInt>(mesh.vertices.size())));
  for (PetscInt c = 0; c < cells; ++c) check(DMPlexSetConeSize(bare, c, mesh.cells[c].size()));
  check(DMSetUp(bare));
  for (PetscInt c = 0; c < cells; ++c) {
    std::array<PetscInt, 4> cone{};
    for (int k = 0; k < mesh.cells[c].size(); ++k) cone[k] = cells + mesh.cells[c].corners[k];
    check(DMPlexSetCone(bare, c, cone.data()));
  }
  check(DMPlexSymmetrize(bare));
  check(DMPlexStratify(bare));
  check(DMPlexInterpolate(bare, plex));
}

}  // namespace

Topology::Topology(const geometry::Mesh& mesh) : links(mesh.cells.size()) {
  Owned<DM, DMDestroy> plex;
  make_plex(mesh, plex.out());
  PetscInt first_edge = 0, end_edge = 0;
  check(DMPlexGetDepthStratum(plex, 1, &first_edge, &end_edge));
  edges = static_cast<int>(end_edge - first_edge);

  std::map<std::array<int, 2>, int> on_boundary;
  for (int e = 0; e < std::ssize(mesh.edges); ++e)
    on_boundary[{mesh.edges[e].from, mesh.edges[e].to}] = e;

  for (int c = 0; c < std::ssize(mesh.cells); ++c) {
    const geometry::Cell& cell = mesh.cells[c];
    const PetscInt *sides = nullptr, *cells = nullptr, *their_sides = nullptr;
    check(DMPlexGetCone(plex, c, &sides));
    for (int k = 0; k < cell.size(); ++k) {
      PetscInt count = 0;
      check(DMPlexGetSupportSize(plex, sides[k], &count));
      check(DMPlexGetSupport(plex, sides[k], &cells));
      Link& link = links[c][k] = {static_cast<int>(sides[k] - first_edge), -1, 0};
      if (count == 1) {
        link.side = on_boundary.at({cell.corners[k], cell.corners[(k + 1) % cell.size()]});
        continue;
      }
      link.cell = static_cast<int>(cells[cells[0] == c ? 1 : 0]);
      check(DMPlexGetCone(plex, link.cell, &their_sides));
      while (their_sides[link.side] != sides[k]) ++link.side;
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
