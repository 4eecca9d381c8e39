// The reference cells: the triangle (0, 0), (1, 0), (0, 1), and the unit square.
//
// A function on one is a polynomial of degree 1 or 2, on the square in each coordinate. It is held
// at quadrature points that are just enough to determine it, so the mass matrix is diagonal, and
// exact.
#pragma once

#include <Eigen/Core>
#include <array>
#include <vector>

#include "geometry/point.hpp"
#include "numerics/gauss.hpp"

namespace burnett::plane {

using geometry::Point;

inline constexpr int most_degree = 2;

class Element {
 public:
  static const Element& of(int sides, int degree);

  int sides() const { return sides_; }
  int degree() const { return degree_; }
  int size() const { return static_cast<int>(points.size()); }
  Point corner(int k) const;
  // At the share t of the way along a side.
  Point on_side(int side, double t) const;
  // The place in the cell that is nearest to this one, or about so.
  Point clamped(Point place) const;

  // The weight of each point in the value at a place.
  Eigen::VectorXd weights_at(Point place) const;
  // [point][function], for Lagrange's functions of that degree on corners and middles. Those off a
  // side vanish on it.
  Eigen::MatrixXd nodal_functions(int degree) const;

  std::vector<Point> points;  // on the square, x runs fastest
  std::vector<double> weights;
  numerics::GaussRule side_rule;
  Eigen::MatrixXd slope_x, slope_y;       // [function][point]
  std::array<Eigen::MatrixXd, 4> traces;  // [side][point of the side][function]

 private:
  Element(int sides, int degree);
  Eigen::VectorXd monomials(Point place, int degree, int by_x = 0, int by_y = 0) const;

  int sides_, degree_;
  Eigen::MatrixXd from_monomials_;
};

// The map from a reference cell: linear or bilinear, plus a parabola for each curved side.
struct CellShape {
  int sides;
  std::array<Point, 4> corners, bulges;

  Point at(Point place) const;
  // The derivatives by the two reference coordinates.
  std::array<Point, 2> slopes(Point place) const;
  // The inverse of at(), for a place in or near the cell.
  Point reference_of(Point place) const;
  double diameter() const;
};

}  // namespace burnett::plane
