// From the contents of a Gmsh file to a mesh with named boundaries.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "geometry/cell_shape.hpp"
#include "geometry/pieces.hpp"
#include "io/text.hpp"
#include "plane_io/gmsh_file.hpp"
#include "plane_io/mesh_checks.hpp"

namespace burnett::plane_io {
namespace {

using geometry::BoundaryEdge;
using geometry::Cell;
using geometry::Mesh;
using geometry::Point;

void check_planar(const GmshFile& file) {
  if (file.cells.empty()) {
    throw InputError(
        "there are no triangles or quadrilaterals. Mesh with `gmsh -2`, and put the gas in a "
        "Physical Surface: once there are physical groups, Gmsh saves nothing else");
  }
  const int first = file.cells[0].corners[0];
  double reach = 0, low = file.z[first], high = low;
  for (const Cell& cell : file.cells) {
    for (int k = 0; k < cell.size(); ++k) {
      const int node = cell.corners[k];
      reach = std::max(reach, length(file.nodes[node] - file.nodes[first]));
      low = std::min(low, file.z[node]);
      high = std::max(high, file.z[node]);
    }
  }
  if (high - low <= 1e-6 * reach) return;
  throw InputError(
      fmt::format("the mesh is not planar, or not in the x-y plane: z runs from {:g} "
                  "to {:g}, and must be constant",
                  low, high));
}

// Keeps the first of each, and their order.
void drop_repeats(std::vector<Cell>& cells) {
  std::vector<std::pair<std::array<int, 4>, int>> sorted;
  sorted.reserve(cells.size());
  for (const Cell& cell : cells) {
    std::ranges::sort(sorted.emplace_back(cell.corners, sorted.size()).first);
  }
  std::ranges::sort(sorted);
  for (std::size_t k = 1; k < sorted.size(); ++k) {
    if (sorted[k].first == sorted[k - 1].first) cells[sorted[k].second].corners[0] = -1;
  }
  std::erase_if(cells, [](const Cell& cell) { return cell.corners[0] < 0; });
}

// A node on the chord leaves the edge straight, wherever along it the node lies.
Point bulge_of(Point from, Point middle, Point to) {
  const Point chord = to - from, bulge = middle - 0.5 * (from + to);
  return std::abs(cross(chord, bulge)) > 1e-7 * dot(chord, chord) ? bulge : Point{};
}

std::string ends_of(const Mesh& mesh, const BoundaryEdge& edge) {
  return fmt::format("from {} to {}", shown(mesh.vertices[edge.from]),
                     shown(mesh.vertices[edge.to]));
}

// Gives each boundary edge its number and its bulge, from the lines that lie on it.
void name_edges(GmshFile& file, const SideTable& sides, NamedMesh& result) {
  Mesh& mesh = result.mesh;
  std::unordered_map<std::uint64_t, BoundaryEdge*> edge_at;
  const auto key = [](int a, int b) { return geometry::edge_key(std::min(a, b), std::max(a, b)); };
  for (BoundaryEdge& edge : mesh.edges) edge_at[key(edge.from, edge.to)] = &edge;

  struct Curve {
    std::string name;
    int boundary = -1;
    bool crosses_gas = false;
  };
  std::map<std::string, Curve> curves;  // by their names in lower case
  std::ranges::stable_sort(file.lines, {}, &GmshFile::Line::group);
  for (const GmshFile::Line& line : file.lines) {
    const std::string& name =
        file.curve_names.try_emplace(line.group, std::to_string(line.group)).first->second;
    Curve& curve = curves.try_emplace(io::lowercase(name), Curve{name}).first->second;
    const int cells = sides.cells_at(line.from, line.to);
    curve.crosses_gas |= cells == 2;
    if (cells != 1) continue;
    if (curve.boundary < 0) {
      curve.boundary = static_cast<int>(result.names.size());
      result.names.push_back(curve.name);
    }
    BoundaryEdge& edge = *edge_at.at(key(line.from, line.to));
    if (edge.boundary >= 0 && edge.boundary != curve.boundary) {
      throw InputError(fmt::format(
          R"(the boundary edge {} is in two physical curves, "{}" and "{}"; leave it in one)",
          ends_of(mesh, edge), result.names[edge.boundary], name));
    }
    edge.boundary = curve.boundary;
    if (line.middle < 0) continue;
    edge.bulge =
        bulge_of(mesh.vertices[edge.from], mesh.vertices[line.middle], mesh.vertices[edge.to]);
  }
  for (const auto& [lowered, curve] : curves) {
    if (curve.crosses_gas || curve.boundary < 0) result.inside.push_back(curve.name);
  }
}

void check_named(const NamedMesh& named) {
  const std::vector<BoundaryEdge>& edges = named.mesh.edges;
  const auto first = std::ranges::find(edges, -1, &BoundaryEdge::boundary);
  if (first == edges.end()) return;
  throw InputError(fmt::format(
      "the boundary is unnamed at {} of its {} edges, such as that {}: they are in no physical "
      "curve. Put every part of it in a Physical Curve{}",
      std::ranges::count(edges, -1, &BoundaryEdge::boundary), edges.size(),
      ends_of(named.mesh, *first),
      named.names.empty() ? ". In format 2.2, Mesh.SaveAll discards those" : ""));
}

}  // namespace

NamedMesh assemble_mesh(GmshFile file, double scale) {
  check_planar(file);
  if (file.may_repeat_cells) drop_repeats(file.cells);
  NamedMesh result;
  Mesh& mesh = result.mesh;
  mesh.vertices = std::move(file.nodes);
  mesh.cells = std::move(file.cells);
  orient_cells(mesh);
  const SideTable sides(mesh);
  mesh.edges = sides.boundary();
  name_edges(file, sides, result);
  check_contacts(mesh);
  check_named(result);
  sides.check_connected(mesh);
  drop_unused_vertices(mesh);
  for (Point& vertex : mesh.vertices) vertex = scale * vertex;
  for (BoundaryEdge& edge : mesh.edges) edge.bulge = scale * edge.bulge;
  return result;
}

NamedMesh read_gmsh(std::string_view bytes, double scale) {
  NamedMesh result = assemble_mesh(parse_gmsh(bytes), scale);
  const std::vector<int> folded = cramped_edges(result.mesh, 0);
  if (folded.empty()) return result;
  const BoundaryEdge& edge = result.mesh.edges[folded.front()];
  throw InputError(fmt::format(
      "the cell at {} is tangled: its curved side on \"{}\" bends through it. Use shorter or "
      "thicker cells there, or a mesh of first order",
      shown((1 / scale) * result.mesh.vertices[edge.from]), result.names[edge.boundary]));
}

}  // namespace burnett::plane_io
