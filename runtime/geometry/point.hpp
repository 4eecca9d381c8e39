// Points and vectors of the plane.
#pragma once

#include <cmath>

namespace burnett::geometry {

struct Point {
  double x = 0, y = 0;

  bool operator==(const Point&) const = default;
  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(double s, Point a) { return {s * a.x, s * a.y}; }
};

inline double dot(Point a, Point b) {
  return a.x * b.x + a.y * b.y;
}
inline double cross(Point a, Point b) {
  return a.x * b.y - a.y * b.x;
}
inline double length(Point a) {
  return std::sqrt(dot(a, a));
}
inline Point unit(Point a) {
  return (1 / length(a)) * a;
}
// Turned a quarter clockwise. Of a direction with the gas on its left, this points out of the gas.
inline Point right_of(Point a) {
  return {a.y, -a.x};
}

}  // namespace burnett::geometry
