// The place that the gas fills, before it is meshed. Lengths are in metres.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "geometry/point.hpp"

namespace burnett::geometry {

struct Box {
  Point low, high;
};

// The boundaries of a region are numbered so: these four, then the bodies in their order.
inline constexpr std::array<std::string_view, 4> box_sides = {"left", "right", "bottom", "top"};

struct Circle {
  Point centre;
  double radius;
};

// Straight lines from point to point. A closed path is a solid polygon, in either orientation. An
// open one has the gas on its left, and both its ends on the box or outside it.
struct Path {
  std::vector<Point> points;
  bool closed = true;
};

struct Body {
  std::string name;
  std::variant<Circle, std::vector<Path>> shape;
};

// A piece of the boundary, with the gas on its left: a line, or a clockwise arc of at most a
// quarter turn.
struct Piece {
  Point from, to;
  std::optional<Point> centre;
  int boundary;
};

// Closed loops, in which each piece starts where the last ended. The first loop is the outer one.
using Outline = std::vector<std::vector<Piece>>;

// The longer side.
double extent(const Box& box);
// Places that are closer than this count as one.
double tolerance_in(const Box& box);

// Positive if the points run anticlockwise.
double signed_area(const std::vector<Point>& polygon);

// The box less the bodies. Throws InputError, naming the body and the place, if one crosses itself,
// meets another, misses the box or only touches it, or if the gas is not in one part.
// Where a body's face is flush with a side and looks into the box, it takes that side's place.
Outline outline_of(const Box& box, const std::vector<Body>& bodies);

}  // namespace burnett::geometry
