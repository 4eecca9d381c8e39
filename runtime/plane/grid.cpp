#include "plane/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "burnett/error.hpp"

namespace burnett::plane {
namespace {

// Each boundary's open runs come first, then its loops, each from its leftmost vertex.
std::vector<int> edges_in_order(const geometry::Mesh& mesh) {
  std::map<std::array<int, 2>, int> starting_at;
  std::set<std::array<int, 2>> ends;
  for (int e = 0; e < std::ssize(mesh.edges); ++e) {
    starting_at[{mesh.edges[e].boundary, mesh.edges[e].from}] = e;
    ends.insert({mesh.edges[e].boundary, mesh.edges[e].to});
  }
  std::vector<int> starts(mesh.edges.size()), order;
  std::iota(starts.begin(), starts.end(), 0);
  std::ranges::sort(starts, {}, [&](int e) {
    const geometry::BoundaryEdge& edge = mesh.edges[e];
    const Point place = mesh.vertices[edge.from];
    return std::tuple(edge.boundary, ends.contains({edge.boundary, edge.from}), place.x, place.y);
  });
  std::vector<bool> taken(mesh.edges.size());
  for (int e : starts) {
    while (!taken[e]) {
      taken[e] = true;
      order.push_back(e);
      const auto next = starting_at.find({mesh.edges[e].boundary, mesh.edges[e].to});
      if (next != starting_at.end()) e = next->second;
    }
  }
  return order;
}

}  // namespace

Grid::Grid(std::shared_ptr<const geometry::Mesh> mesh, int degree)
    : mesh_(std::move(mesh)),
      degree_(degree),
      topology_(*mesh_),
      first_edge_points_(mesh_->edges.size()) {
  const std::vector<int> order = edges_in_order(*mesh_);
  for (int i = 0; i < std::ssize(order); ++i) first_edge_points_[order[i]] = i * (degree + 1);
  edge_points_.resize(order.size() * (degree + 1));
  for (int cell = 0; cell < cells(); ++cell) {
    first_points_.push_back(size());
    add_points(cell);
    for (int side = 0; side < element(cell).sides(); ++side) {
      if (topology_.links[cell][side].cell < 0) add_edge_points(cell, side);
    }
  }
  first_points_.push_back(size());
}

CellShape Grid::shape(int cell) const {
  const geometry::Cell& own = mesh_->cells[cell];
  CellShape shape{own.size(), {}, {}};
  for (int k = 0; k < own.size(); ++k) {
    shape.corners[k] = mesh_->vertices[own.corners[k]];
    const Link& link = topology_.links[cell][k];
    if (link.cell < 0) shape.bulges[k] = mesh_->edges[link.side].bulge;
  }
  return shape;
}

void Grid::add_points(int cell) {
  const Element& reference = element(cell);
  const CellShape map = shape(cell);
  for (int q = 0; q < reference.size(); ++q) {
    const auto [by_x, by_y] = map.slopes(reference.points[q]);
    const double weight = reference.weights[q];
    const GridPoint point{map.at(reference.points[q]), weight * cross(by_x, by_y),
                          weight * right_of(by_y), -weight * right_of(by_x)};
    if (!(point.area > 0)) {
      throw InputError(fmt::format(
          "domain: the mesh is tangled near ({:g}, {:g}), where a curved edge bulges through its "
          "cell; make the edges shorter there, or the cells thicker",
          point.place.x, point.place.y));
    }
    points_.push_back(point);
  }
}

void Grid::add_edge_points(int cell, int side) {
  const Link& link = topology_.links[cell][side];
  const geometry::BoundaryEdge& edge = mesh_->edges[link.side];
  const Point from = mesh_->vertices[edge.from], chord = mesh_->vertices[edge.to] - from;
  const numerics::GaussRule& rule = element(cell).side_rule;
  for (int g = 0; g <= degree_; ++g) {
    const double t = rule.nodes[g];
    const Point tangent = chord + 4 * (1 - 2 * t) * edge.bulge;
    edge_points_[first_edge_point(link) + g] = {from + t * chord + 4 * t * (1 - t) * edge.bulge,
                                                unit(right_of(tangent)),
                                                rule.weights[g] * length(tangent),
                                                edge.boundary,
                                                cell,
                                                side,
                                                g};
  }
}

}  // namespace burnett::plane
