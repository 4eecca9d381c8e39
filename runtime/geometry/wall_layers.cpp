#include "geometry/wall_layers.hpp"

#include <algorithm>
#include <unordered_map>

#include "geometry/cell_shape.hpp"

namespace burnett::geometry {
namespace {

// A corner of a cell or a cut in one of its sides, with the bulge from there to the next of these.
struct RingPoint {
  int vertex;
  Point place, bulge;
  bool is_cut;
};
using Ring = std::vector<RingPoint>;
using RingPart = std::vector<int>;  // places in a ring, anticlockwise

class WallLayer {
 public:
  WallLayer(const Mesh& mesh, const std::vector<bool>& chosen, double share)
      : mesh_(mesh), on_wall_(mesh.vertices.size()) {
    for (const BoundaryEdge& edge : mesh.edges) {
      if (chosen[edge.boundary]) on_wall_[edge.from] = on_wall_[edge.to] = true;
      if (edge.bulge != Point{}) bulges_[edge_key(edge.from, edge.to)] = edge.bulge;
    }
    for (const Cell& cell : mesh.cells) {
      for (int k = 0; k < cell.size(); ++k) {
        const int a = cell.corners[k], b = cell.corners[(k + 1) % cell.size()];
        if (on_wall_[a] == on_wall_[b]) continue;
        const int vertex = static_cast<int>(mesh.vertices.size() + cuts_.size());
        cuts_.try_emplace(outward_key(a, b), Cut{vertex, share});
      }
    }
  }

  // Moves the cuts of cramped cells outwards. One that finds no room is not made.
  void make_room() {
    std::vector<const Cell*> curved;
    for (const Cell& cell : mesh_.cells) {
      if (!is_cut(cell)) continue;
      const auto bulges = [](const RingPoint& point) { return point.bulge != Point{}; };
      if (std::ranges::any_of(ring_of(cell), bulges)) curved.push_back(&cell);
    }
    for (bool moved = true; moved;) {
      moved = false;
      for (const Cell* cell : curved) {
        if (!is_cut(*cell) || has_room(*cell)) continue;
        for (int k = 0; k < cell->size(); ++k) {
          Cut* cut = cut_of(cell->corners[k], cell->corners[(k + 1) % cell->size()]);
          if (cut) cut->share = 1.1 * cut->share > 0.8 ? 1 : 1.1 * cut->share;
        }
        moved = true;
      }
      if (moved) match_translates();
    }
  }

  Mesh cut_mesh() {
    Mesh result{mesh_.vertices, {}, {}};
    result.vertices.resize(mesh_.vertices.size() + cuts_.size());
    for (const Cell& cell : mesh_.cells) {
      if (!is_cut(cell)) {
        result.cells.push_back(cell);
        continue;
      }
      const Ring ring = ring_of(cell);
      for (const RingPoint& point : ring) result.vertices[point.vertex] = point.place;
      for (const RingPart& part : parts_of(ring)) {
        Cell& made = result.cells.emplace_back(Cell{{-1, -1, -1, -1}});
        for (std::size_t k = 0; k < part.size(); ++k) made.corners[k] = ring[part[k]].vertex;
      }
    }
    for (const BoundaryEdge& edge : mesh_.edges) {
      Ring points;
      add_side(edge.from, edge.to, points);
      for (std::size_t k = 0; k < points.size(); ++k) {
        const int to = k + 1 < points.size() ? points[k + 1].vertex : edge.to;
        result.edges.push_back({points[k].vertex, to, edge.boundary, points[k].bulge});
      }
    }
    drop_unused_vertices(result);
    return result;
  }

 private:
  struct Cut {
    int vertex;
    double share;  // 1 if it is not made
  };

  std::uint64_t outward_key(int a, int b) const {
    return on_wall_[a] ? edge_key(a, b) : edge_key(b, a);
  }

  Cut* cut_of(int a, int b) {
    if (on_wall_[a] == on_wall_[b]) return nullptr;
    Cut& cut = cuts_.at(outward_key(a, b));
    return cut.share < 1 ? &cut : nullptr;
  }

  bool is_cut(const Cell& cell) {
    for (int k = 0; k < cell.size(); ++k) {
      if (cut_of(cell.corners[k], cell.corners[(k + 1) % cell.size()])) return true;
    }
    return false;
  }

  // A share t of a parabola has t^2 of its bulge.
  void add_side(int a, int b, Ring& ring) {
    const auto curved = bulges_.find(edge_key(a, b));
    const Point bulge = curved == bulges_.end() ? Point{} : curved->second;
    const Cut* cut = cut_of(a, b);
    if (!cut) return ring.push_back({a, mesh_.vertices[a], bulge, false});
    const Point wall = mesh_.vertices[on_wall_[a] ? a : b],
                gas = mesh_.vertices[on_wall_[a] ? b : a];
    const double t = on_wall_[a] ? cut->share : 1 - cut->share;
    const Point place = wall + cut->share * (gas - wall) + 4 * t * (1 - t) * bulge;
    ring.push_back({a, mesh_.vertices[a], t * t * bulge, false});
    ring.push_back({cut->vertex, place, (1 - t) * (1 - t) * bulge, true});
  }

  Ring ring_of(const Cell& cell) {
    Ring ring;
    for (int k = 0; k < cell.size(); ++k) {
      add_side(cell.corners[k], cell.corners[(k + 1) % cell.size()], ring);
    }
    return ring;
  }

  // Joins each cut to the next. A lone cut is joined to the second corner away from the wall.
  std::vector<RingPart> parts_of(const Ring& ring) const {
    const int size = static_cast<int>(ring.size());
    RingPart ends;
    for (int k = 0; k < size; ++k) {
      if (ring[k].is_cut) ends.push_back(k);
    }
    if (ends.size() == 1) {
      ends.push_back((ends[0] + (on_wall_[ring[ends[0] - 1].vertex] ? 2 : size - 2)) % size);
    }
    std::vector<RingPart> parts;
    for (std::size_t e = 0; e < ends.size(); ++e) {
      RingPart part{ends[e]};
      while (part.back() != ends[(e + 1) % ends.size()]) part.push_back((part.back() + 1) % size);
      if (part.size() == 5) {
        parts.push_back({part[0], part[3], part[4]});
        part.pop_back();
      }
      parts.push_back(part);
    }
    if (ends.size() > 2) parts.push_back(ends);
    return parts;
  }

  bool has_room(const Cell& cell) {
    constexpr double least_soundness = 0.3;
    const Ring ring = ring_of(cell);
    return std::ranges::all_of(parts_of(ring), [&](const RingPart& part) {
      CellShape shape;
      shape.size = static_cast<int>(part.size());
      for (int k = 0; k < shape.size; ++k) {
        shape.corners[k] = ring[part[k]].place;
        const bool on_ring = part[(k + 1) % shape.size] == (part[k] + 1) % std::ssize(ring);
        if (on_ring) shape.bulges[k] = ring[part[k]].bulge;
      }
      return soundness(shape) >= least_soundness;
    });
  }

  // Boundary edges that are translates of each other may be periodic images.
  void match_translates() {
    std::vector<std::pair<Point, Cut*>> leaving;
    for (const BoundaryEdge& edge : mesh_.edges) {
      if (on_wall_[edge.from] == on_wall_[edge.to]) continue;
      const Point chord = mesh_.vertices[edge.to] - mesh_.vertices[edge.from];
      leaving.emplace_back((on_wall_[edge.from] ? 1 : -1) * chord,
                           &cuts_.at(outward_key(edge.from, edge.to)));
    }
    for (const auto& a : leaving) {
      for (const auto& b : leaving) {
        if (length(a.first - b.first) > 1e-4 * length(a.first)) continue;
        a.second->share = std::max(a.second->share, b.second->share);
      }
    }
  }

  const Mesh& mesh_;
  std::vector<bool> on_wall_;
  std::unordered_map<std::uint64_t, Point> bulges_;
  std::unordered_map<std::uint64_t, Cut> cuts_;  // by their edges, directed away from the wall
};

}  // namespace

Mesh add_wall_layer(const Mesh& mesh, const std::vector<bool>& chosen, double share) {
  WallLayer layer(mesh, chosen, share);
  layer.make_room();
  return layer.cut_mesh();
}

}  // namespace burnett::geometry
