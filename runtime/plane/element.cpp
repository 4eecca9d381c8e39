#include "plane/element.hpp"

#include <Eigen/LU>
#include <algorithm>

namespace burnett::plane {
namespace {

// Orbits (a, a, 1 - 2a) with their shares of the area: the rules of degree 2 and 4.
std::vector<std::array<double, 2>> triangle_orbits(int degree) {
  if (degree == 1) return {{1.0 / 6, 1.0 / 3}};
  const double ten = std::sqrt(10.0), spread = std::sqrt(38 - 44 * std::sqrt(0.4));
  const double difference = std::sqrt(213125 - 53320 * ten);
  return {{(8 - ten + spread) / 18, (620 + difference) / 3720},
          {(8 - ten - spread) / 18, (620 - difference) / 3720}};
}

double power_slope(double x, int n, int by) {
  return by == 0 ? std::pow(x, n) : n == 0 ? 0 : n * std::pow(x, n - 1);
}

}  // namespace

const Element& Element::of(int sides, int degree) {
  static const Element all[2][most_degree] = {{{3, 1}, {3, 2}}, {{4, 1}, {4, 2}}};
  return all[sides - 3][degree - 1];
}

Element::Element(int sides, int degree)
    : side_rule(numerics::gauss_legendre(degree + 1)), sides_(sides), degree_(degree) {
  if (sides == 3) {
    for (const auto& [a, share] : triangle_orbits(degree)) {
      points.insert(points.end(), {{a, a}, {1 - 2 * a, a}, {a, 1 - 2 * a}});
      weights.insert(weights.end(), 3, share / 2);
    }
  } else {
    for (int j = 0; j <= degree; ++j) {
      for (int i = 0; i <= degree; ++i) {
        points.push_back({side_rule.nodes[i], side_rule.nodes[j]});
        weights.push_back(side_rule.weights[i] * side_rule.weights[j]);
      }
    }
  }

  Eigen::MatrixXd values(size(), size());
  for (int q = 0; q < size(); ++q) values.col(q) = monomials(points[q], degree);
  from_monomials_ = values.inverse();
  slope_x = slope_y = values;
  for (int q = 0; q < size(); ++q) {
    slope_x.col(q) = from_monomials_ * monomials(points[q], degree, 1, 0);
    slope_y.col(q) = from_monomials_ * monomials(points[q], degree, 0, 1);
  }
  for (int side = 0; side < sides; ++side) {
    traces[side].resize(degree + 1, size());
    for (int g = 0; g <= degree; ++g)
      traces[side].row(g) = weights_at(on_side(side, side_rule.nodes[g]));
  }
}

Eigen::VectorXd Element::monomials(Point place, int degree, int by_x, int by_y) const {
  Eigen::VectorXd values((degree + 1) * (sides_ == 3 ? degree + 2 : 2 * degree + 2) / 2);
  for (int j = 0, n = 0; j <= degree; ++j) {
    for (int i = 0; i <= degree - (sides_ == 3 ? j : 0); ++i)
      values[n++] = power_slope(place.x - 0.5, i, by_x) * power_slope(place.y - 0.5, j, by_y);
  }
  return values;
}

Point Element::corner(int k) const {
  constexpr Point square[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  return square[sides_ == 3 && k == 2 ? 3 : k];
}

Point Element::on_side(int side, double t) const {
  return (1 - t) * corner(side) + t * corner((side + 1) % sides_);
}

Point Element::clamped(Point place) const {
  const double excess = sides_ == 3 ? std::max(place.x + place.y - 1, 0.0) / 2 : 0;
  return {std::clamp(place.x - excess, 0.0, 1.0), std::clamp(place.y - excess, 0.0, 1.0)};
}

Eigen::VectorXd Element::weights_at(Point place) const {
  return from_monomials_ * monomials(place, degree_);
}

Eigen::MatrixXd Element::nodal_functions(int degree) const {
  const auto count = monomials({}, degree).size();
  Eigen::MatrixXd at_nodes(count, count), at_points(count, size());
  const double step = 1.0 / std::max(degree, 1);
  for (int j = 0, n = 0; j <= degree; ++j) {
    for (int i = 0; i <= degree - (sides_ == 3 ? j : 0); ++i)
      at_nodes.col(n++) = monomials({i * step, j * step}, degree);
  }
  for (int q = 0; q < size(); ++q) at_points.col(q) = monomials(points[q], degree);
  return (at_nodes.inverse() * at_points).transpose();
}

Point CellShape::at(Point place) const {
  const auto [x, y] = place;
  const double z = 1 - x - y;
  if (sides == 3) {
    return z * corners[0] + x * corners[1] + y * corners[2] +
           4 * (z * x * bulges[0] + x * y * bulges[1] + y * z * bulges[2]);
  }
  return (1 - y) * ((1 - x) * corners[0] + x * corners[1]) +
         y * ((1 - x) * corners[3] + x * corners[2]) +
         4 * x * (1 - x) * ((1 - y) * bulges[0] + y * bulges[2]) +
         4 * y * (1 - y) * ((1 - x) * bulges[3] + x * bulges[1]);
}

// The map is quadratic in each coordinate, so central differences are exact.
std::array<Point, 2> CellShape::slopes(Point place) const {
  CellShape near = *this;  // moved to the origin, which spares the round-off
  for (Point& corner : near.corners) corner = corner - corners[0];
  const auto slope = [&](Point half) { return near.at(place + half) - near.at(place - half); };
  return {slope({0.5, 0}), slope({0, 0.5})};
}

Point CellShape::reference_of(Point place) const {
  Point guess{0.4, 0.4};
  for (int newton = 0; newton < 20; ++newton) {
    const auto [by_x, by_y] = slopes(guess);
    const Point miss = place - at(guess);
    const Point step = (1 / cross(by_x, by_y)) * Point{cross(miss, by_y), cross(by_x, miss)};
    if (!(length(step) > 1e-14)) break;
    guess = {std::clamp(guess.x + step.x, -0.5, 1.5), std::clamp(guess.y + step.y, -0.5, 1.5)};
  }
  return guess;
}

double CellShape::diameter() const {
  double longest = 0;
  for (int k = 0; k < sides; ++k)
    longest = std::max(longest, length(corners[(k + 1) % sides] - corners[k]));
  return longest;
}

}  // namespace burnett::plane
