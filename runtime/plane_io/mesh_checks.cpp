#include "plane_io/mesh_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "burnett/error.hpp"
#include "geometry/piece_index.hpp"
#include "geometry/pieces.hpp"

namespace burnett::plane_io {
namespace {

using geometry::Cell;
using geometry::Mesh;
using geometry::Point;

std::string place_of(const Mesh& mesh, const Cell& cell) {
  Point sum;
  for (int k = 0; k < cell.size(); ++k) sum = sum + mesh.vertices[cell.corners[k]];
  return shown((1.0 / cell.size()) * sum);
}

template <class Visit>
void for_each_side(const Mesh& mesh, Visit visit) {
  for (int c = 0; c < static_cast<int>(mesh.cells.size()); ++c) {
    const Cell& cell = mesh.cells[c];
    for (int k = 0; k < cell.size(); ++k) {
      visit(c, cell.corners[k], cell.corners[(k + 1) % cell.size()]);
    }
  }
}

}  // namespace

void orient_cells(Mesh& mesh) {
  for (Cell& cell : mesh.cells) {
    const int size = cell.size();
    const auto corner = [&](int k) { return mesh.vertices[cell.corners[k % size]]; };
    int left_turns = 0, right_turns = 0;
    for (int k = 0; k < size; ++k) {
      const Point in = corner(k + 1) - corner(k), out = corner(k + 2) - corner(k + 1);
      const double turn = cross(in, out), least = 1e-10 * (dot(in, in) + dot(out, out));
      left_turns += turn > least;
      right_turns += turn < -least;
    }
    if (right_turns == size) std::reverse(cell.corners.begin() + 1, cell.corners.begin() + size);
    if (left_turns == size || right_turns == size) continue;
    const char* fault = left_turns + right_turns < size
                            ? "degenerate: three corners lie on one line"
                        : left_turns == right_turns ? "tangled: two of its sides cross"
                                                    : "not convex";
    throw InputError(fmt::format("the cell at {} is {}", place_of(mesh, cell), fault));
  }
}

SideTable::SideTable(const Mesh& mesh) : starts_(mesh.vertices.size() + 1) {
  for_each_side(mesh, [&](int, int a, int b) { ++starts_[std::min(a, b)]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  sides_.resize(starts_.back());
  for_each_side(mesh, [&](int cell, int a, int b) {
    sides_[--starts_[std::min(a, b)]] = {std::max(a, b), cell, a < b};
  });
  for (std::size_t low = 0; low < mesh.vertices.size(); ++low) {
    const int end = starts_[low + 1];
    std::ranges::sort(sides_.begin() + starts_[low], sides_.begin() + end, {}, &Side::high);
    for (int s = starts_[low]; s + 1 < end; ++s) {
      if (sides_[s].high != sides_[s + 1].high) continue;
      const bool third = s + 2 < end && sides_[s + 2].high == sides_[s].high;
      if (!third && sides_[s].rising != sides_[s + 1].rising) continue;
      throw InputError(
          fmt::format("{} the edge from {} to {}",
                      third ? "three or more cells share"
                            : "the mesh is tangled: two cells overlap, on the same side of",
                      shown(mesh.vertices[low]), shown(mesh.vertices[sides_[s].high])));
    }
  }
}

std::vector<geometry::BoundaryEdge> SideTable::boundary() const {
  std::vector<geometry::BoundaryEdge> edges;
  for (int low = 0; low + 1 < static_cast<int>(starts_.size()); ++low) {
    for (int s = starts_[low]; s < starts_[low + 1]; ++s) {
      const Side& side = sides_[s];
      if (s + 1 < starts_[low + 1] && sides_[s + 1].high == side.high) {
        ++s;
      } else {
        edges.push_back({side.rising ? low : side.high, side.rising ? side.high : low, -1, {}});
      }
    }
  }
  return edges;
}

int SideTable::cells_at(int a, int b) const {
  const int low = std::min(a, b);
  const auto found = std::equal_range(
      sides_.begin() + starts_[low], sides_.begin() + starts_[low + 1],
      Side{std::max(a, b), 0, false}, [](const Side& x, const Side& y) { return x.high < y.high; });
  return static_cast<int>(found.second - found.first);
}

void SideTable::check_connected(const Mesh& mesh) const {
  // Union-find, in which the lowest cell of a part stands for it.
  std::vector<int> parent(mesh.cells.size());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](int cell) {
    while (parent[cell] != cell) cell = parent[cell] = parent[parent[cell]];
    return cell;
  };
  for (std::size_t low = 0; low + 1 < starts_.size(); ++low) {
    for (int s = starts_[low]; s + 1 < starts_[low + 1]; ++s) {
      if (sides_[s].high != sides_[s + 1].high) continue;
      const int a = root(sides_[s].cell), b = root(sides_[s + 1].cell);
      parent[std::max(a, b)] = std::min(a, b);
    }
  }
  for (int cell = 1; cell < static_cast<int>(parent.size()); ++cell) {
    if (parent[cell] != cell) continue;
    throw InputError(fmt::format(
        "the gas is in several parts: no path leads from the cell at {} to that at {}. Surfaces "
        "must share their curves and not overlap, and solids must not be meshed",
        place_of(mesh, mesh.cells[0]), place_of(mesh, mesh.cells[cell])));
  }
}

void check_contacts(const Mesh& mesh) {
  std::vector<geometry::Piece> chords;
  double longest = 0;
  for (const geometry::BoundaryEdge& edge : mesh.edges) {
    chords.push_back({mesh.vertices[edge.from], mesh.vertices[edge.to], {}, edge.boundary});
    longest = std::max(longest, length(chords.back().to - chords.back().from));
  }
  constexpr double closeness = 1e-6;  // over the length of an edge
  const geometry::PieceIndex index(chords);
  std::optional<Point> mismatch;
  index.near_pairs(closeness * longest, [&](int first, int second) {
    const geometry::BoundaryEdge &p = mesh.edges[first], &q = mesh.edges[second];
    if (p.from == q.from || p.to == q.to || p.from == q.to || p.to == q.from) return;
    const geometry::Piece &a = chords[first], &b = chords[second];
    const double tolerance = closeness * std::min(length(a.to - a.from), length(b.to - b.from));
    const auto place = meeting_of(a, b, tolerance);
    if (!place) return;
    const auto at_end = [&](const geometry::Piece& chord) {
      return std::min(length(*place - chord.from), length(*place - chord.to)) <= tolerance;
    };
    if (!at_end(a) && !at_end(b)) {
      throw InputError(
          fmt::format("cells overlap: the boundary crosses itself at {}", shown(*place)));
    }
    if (a.boundary >= 0 && b.boundary >= 0) return;
    if (at_end(a) && at_end(b)) {
      throw InputError(fmt::format(
          "there are duplicate nodes at {}, so the cells there are not joined. Let surfaces share "
          "their curves, or merge the nodes with `Coherence Mesh;`",
          shown(*place)));
    }
    mismatch = place;
  });
  if (mismatch) {
    throw InputError(
        fmt::format("the node at {} lies in the middle of another cell's side; cells "
                    "must meet corner to corner",
                    shown(*mismatch)));
  }
}

}  // namespace burnett::plane_io
