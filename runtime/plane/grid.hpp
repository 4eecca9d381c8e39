// A mesh with the points of the discontinuous Galerkin method on it. Lengths are in metres.
#pragma once

#include <memory>

#include "plane/element.hpp"
#include "plane/topology.hpp"

namespace burnett::plane {

struct GridPoint {
  Point place;
  double area;       // its quadrature weight
  Point by_x, by_y;  // the gradients of the reference coordinates, times that
};

// A quadrature point of the boundary.
struct EdgePoint {
  Point place;
  Point normal;  // a unit vector, out of the gas
  double length;
  int boundary;
  int cell, side, index;  // the last among the points of that side
};

class Grid {
 public:
  // Throws InputError if a curved edge folds its cell.
  Grid(std::shared_ptr<const geometry::Mesh> mesh, int degree);

  const geometry::Mesh& mesh() const { return *mesh_; }
  const std::shared_ptr<const geometry::Mesh>& shared_mesh() const { return mesh_; }
  const Topology& topology() const { return topology_; }
  int degree() const { return degree_; }
  int cells() const { return static_cast<int>(mesh_->cells.size()); }
  int size() const { return static_cast<int>(points_.size()); }

  const Element& element(int cell) const { return Element::of(mesh_->cells[cell].size(), degree_); }
  CellShape shape(int cell) const;
  int first_point(int cell) const { return first_points_[cell]; }
  const std::vector<GridPoint>& points() const { return points_; }

  // Of the straight side, times its length. The cell across has exactly the opposite.
  Point normal(int cell, int side) const {
    const geometry::Cell& own = mesh_->cells[cell];
    return right_of(mesh_->vertices[own.corners[side + 1 == own.size() ? 0 : side + 1]] -
                    mesh_->vertices[own.corners[side]]);
  }

  // By boundary, and in order along each, with the gas on the left.
  const std::vector<EdgePoint>& edge_points() const { return edge_points_; }
  // For a link that has no cell across.
  int first_edge_point(const Link& link) const { return first_edge_points_[link.side]; }

 private:
  void add_points(int cell);
  void add_edge_points(int cell, int side);

  std::shared_ptr<const geometry::Mesh> mesh_;
  int degree_;
  Topology topology_;
  std::vector<int> first_points_, first_edge_points_;
  std::vector<GridPoint> points_;
  std::vector<EdgePoint> edge_points_;
};

}  // namespace burnett::plane
