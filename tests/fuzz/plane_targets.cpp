#include "fuzz/plane_targets.hpp"

#include <nlohmann/json.hpp>

#include "fuzz/properties.hpp"
#include "plane_io/case.hpp"
#include "plane_io/gmsh_file.hpp"
#include "plane_io/sparta_surface.hpp"

namespace burnett::fuzz {
namespace {

void check_outline(const geometry::Box& box, const geometry::Outline& outline) {
  double area = 0;
  for (const auto& loop : outline) {
    require(loop.size() >= 2, "a loop has pieces");
    for (std::size_t k = 0; k < loop.size(); ++k) {
      const geometry::Point from = loop[k].from, to = loop[k].to;
      require(from != to && to == loop[(k + 1) % loop.size()].from, "a loop is closed");
      require(from.x >= box.low.x && from.x <= box.high.x && from.y >= box.low.y &&
                  from.y <= box.high.y,
              "an outline stays in its box");
      area += cross(from - outline[0][0].from, to - outline[0][0].from);
    }
  }
  require(area > 0, "the gas is on the left");
}

}  // namespace

void planar_case(std::string_view bytes) {
  if (!stays_in_folder(bytes, {})) return;
  const io::CaseText text{"case", std::string(bytes), BURNETT_SOURCE_DIR "/tests/plane_io/samples"};
  plane_io::Case input;
  if (!accepted([&] { input = plane_io::read_case(text); })) return;
  if (const auto* domain = std::get_if<plane_io::CutBox>(&input.problem.domain)) {
    check_outline(domain->box, domain->outline);
  }
  const std::string written = io::json_text(case_json(input));
  const plane_io::Case again = plane_io::read_case({"written", written, ""});
  require(io::json_text(case_json(again)) == written, "a written case reads back the same");
  require(geometry_hash(again.problem) == geometry_hash(input.problem), "and has the same shape");
}

void gmsh_file(std::string_view bytes) {
  plane_io::NamedMesh read;
  if (!accepted([&] { read = plane_io::read_gmsh(bytes); })) return;
  const geometry::Mesh& mesh = read.mesh;
  // Around each vertex, the cells' sides are in pairs or on the boundary.
  std::vector<std::int64_t> balance(mesh.vertices.size());
  const auto add = [&](int from, int to) {
    balance.at(from) += to + 1;
    balance.at(to) -= from + 1;
  };
  for (const geometry::Cell& cell : mesh.cells) {
    const auto at = [&](int k) { return mesh.vertices.at(cell.corners[k % cell.size()]); };
    for (int k = 0; k < cell.size(); ++k) {
      require(cross(at(k + 1) - at(k), at(k + 2) - at(k + 1)) > 0, "cells are convex");
      add(cell.corners[k], cell.corners[(k + 1) % cell.size()]);
    }
  }
  for (const geometry::BoundaryEdge& edge : mesh.edges) {
    require(edge.boundary >= 0 && edge.boundary < std::ssize(read.names), "edges have names");
    add(edge.to, edge.from);
  }
  require(std::ranges::count(balance, 0) == std::ssize(balance), "edges are the whole boundary");
}

void surface_file(std::string_view bytes) {
  const geometry::Box box{{0, 0}, {4, 2}};
  geometry::Outline outline;
  if (accepted([&] { outline = outline_of(box, {{"body", plane_io::parse_surface(bytes)}}); })) {
    check_outline(box, outline);
  }
}

}  // namespace burnett::fuzz
