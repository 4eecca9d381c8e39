// What the tests know of outlines and meshes, worked out without the code under test.
#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <numbers>

#include "geometry/cell_shape.hpp"
#include "geometry/mesh.hpp"
#include "geometry/region.hpp"

namespace burnett::test {

inline constexpr double pi = std::numbers::pi;

inline doctest::Approx about(double value, double relative = 1e-12) {
  return doctest::Approx(value).epsilon(relative).scale(0);
}

inline geometry::Body polygon(std::string name, std::vector<geometry::Point> points,
                              bool closed = true) {
  return {std::move(name), std::vector{geometry::Path{std::move(points), closed}}};
}

inline geometry::Body circle(std::string name, geometry::Point centre, double radius) {
  return {std::move(name), geometry::Circle{centre, radius}};
}

// Checks too that its loops close, and that its arcs are clockwise and short.
inline double area_of(const geometry::Outline& outline) {
  double area = 0;
  bool sound = true;
  for (const auto& loop : outline) {
    for (std::size_t k = 0; k < loop.size(); ++k) {
      const geometry::Piece& piece = loop[k];
      sound = sound && piece.from != piece.to && piece.to == loop[(k + 1) % loop.size()].from;
      area += cross(piece.from, piece.to) / 2;
      if (!piece.centre) continue;
      const geometry::Point a = piece.from - *piece.centre, b = piece.to - *piece.centre;
      const double turn = std::atan2(cross(b, a), dot(a, b));
      sound = sound && turn > 0 && turn < pi / 2 + 1e-8;
      area -= dot(a, a) * (turn - std::sin(turn)) / 2;
    }
  }
  CHECK(sound);
  return area;
}

// Checks too that its cells are valid, that they meet side to side, and that its edges are the
// sides that are left over. A parabola holds two thirds of chord times height.
inline double area_of(const geometry::Mesh& mesh) {
  std::map<std::pair<int, int>, int> unmatched;
  const auto add = [&](int from, int to) {
    if (unmatched.erase({to, from}) == 0) ++unmatched[{from, to}];
  };
  std::vector<bool> used(mesh.vertices.size());
  double area = 0;
  bool convex = true;
  for (const geometry::Cell& cell : mesh.cells) {
    const auto at = [&](int k) { return mesh.vertices.at(cell.corners[k % cell.size()]); };
    for (int k = 0; k < cell.size(); ++k) {
      convex = convex && cross(at(k + 1) - at(k), at(k + 2) - at(k + 1)) > 0;
      area += cross(at(k) - at(0), at(k + 1) - at(0)) / 2;
      add(cell.corners[k], cell.corners[(k + 1) % cell.size()]);
      used[cell.corners[k]] = true;
    }
  }
  CHECK(unmatched.size() == mesh.edges.size());
  for (const geometry::BoundaryEdge& edge : mesh.edges) {
    add(edge.to, edge.from);
    area += 2 * cross(edge.bulge, mesh.vertices[edge.to] - mesh.vertices[edge.from]) / 3;
  }
  CHECK(convex);
  CHECK(unmatched.empty());
  CHECK(std::ranges::count(used, false) == 0);
  CHECK(cramped_edges(mesh, 0.25).empty());
  return area;
}

// Of the vertices on a side of a box, along it.
inline std::vector<double> positions_on(const geometry::Mesh& mesh, int side) {
  std::vector<double> positions;
  for (const geometry::BoundaryEdge& edge : mesh.edges) {
    if (edge.boundary != side) continue;
    for (const int end : {edge.from, edge.to}) {
      positions.push_back(side < 2 ? mesh.vertices[end].y : mesh.vertices[end].x);
    }
  }
  std::ranges::sort(positions);
  return positions;
}

}  // namespace burnett::test
