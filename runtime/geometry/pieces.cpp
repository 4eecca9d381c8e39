#include "geometry/pieces.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace burnett::geometry {
namespace {

double radius_of(const Piece& arc) {
  return length(arc.from - *arc.centre);
}

// Where a line through `foot`, along the unit vector, cuts the arc's circle. The foot is the line's
// nearest point to the centre, and stands in for both places if they do not cut.
std::array<Point, 2> across_circle(const Piece& arc, Point foot, Point along) {
  const double radius = radius_of(arc), offset = length(foot - *arc.centre);
  const double half = std::sqrt(std::max(0.0, (radius - offset) * (radius + offset)));
  return {foot - half * along, foot + half * along};
}

// Where the whole lines or circles cross, or else come closest. Parallel ones give any place.
std::array<Point, 2> crossings_of(const Piece& a, const Piece& b) {
  if (a.centre && b.centre) {
    const double apart = length(*b.centre - *a.centre), ra = radius_of(a), rb = radius_of(b);
    if (apart == 0) return {a.from, a.to};
    const Point axis = unit(*b.centre - *a.centre);
    const double reach = (apart + (ra - rb) * (ra + rb) / apart) / 2;
    return across_circle(a, *a.centre + std::clamp(reach, -ra, ra) * axis, right_of(axis));
  }
  if (a.centre) {
    const Point along = unit(b.to - b.from);
    return across_circle(a, b.from + dot(*a.centre - b.from, along) * along, along);
  }
  if (b.centre) return crossings_of(b, a);
  const Point da = a.to - a.from, db = b.to - b.from;
  if (cross(da, db) == 0) return {a.from, a.to};
  return {a.from + cross(b.from - a.from, db) / cross(da, db) * da, a.to};
}

}  // namespace

double distance_to_segment(Point place, Point from, Point to) {
  const Point chord = to - from;
  const double along = dot(place - from, chord), squared = dot(chord, chord);
  if (along <= 0) return length(place - from);
  if (along >= squared) return length(place - to);
  return std::abs(cross(chord, place - from)) / std::sqrt(squared);
}

double distance_to(Point place, const Piece& piece) {
  if (!piece.centre) return distance_to_segment(place, piece.from, piece.to);
  const Point centre = *piece.centre, ray = place - centre;
  if (cross(piece.from - centre, ray) < 0 && cross(ray, piece.to - centre) < 0) {
    return std::abs(length(ray) - radius_of(piece));
  }
  return std::min(length(place - piece.from), length(place - piece.to));
}

Point direction_at(Point place, const Piece& piece) {
  return unit(piece.centre ? right_of(place - *piece.centre) : piece.to - piece.from);
}

Box bounds_of(const Piece& piece) {
  const Box chord = joined({piece.from, piece.from}, {piece.to, piece.to});
  // A quarter turn stands 0.207 of its chord away from it.
  return piece.centre ? widened(chord, 0.21 * length(piece.to - piece.from)) : chord;
}

Box joined(const Box& a, const Box& b) {
  return {{std::min(a.low.x, b.low.x), std::min(a.low.y, b.low.y)},
          {std::max(a.high.x, b.high.x), std::max(a.high.y, b.high.y)}};
}

Box widened(const Box& box, double margin) {
  return {box.low - Point{margin, margin}, box.high + Point{margin, margin}};
}

std::optional<Point> meeting_of(const Piece& a, const Piece& b, double tolerance) {
  const std::array<Point, 2> crossings = crossings_of(a, b);
  for (const Point place : {a.from, a.to, b.from, b.to, crossings[0], crossings[1]}) {
    if (distance_to(place, a) <= tolerance && distance_to(place, b) <= tolerance) return place;
  }
  return std::nullopt;
}

int winding_of(const Piece& piece, Point place) {
  // Ties are broken as if the place lay a little to the right, and still less above.
  const Point chord = piece.to - piece.from;
  const double side = cross(chord, place - piece.from);
  const bool on_left = side != 0 ? side > 0 : chord.y != 0 ? chord.y < 0 : chord.x > 0;
  int winding = 0;
  if (piece.from.y <= place.y && place.y < piece.to.y && on_left) winding = 1;
  if (piece.to.y <= place.y && place.y < piece.from.y && !on_left) winding = -1;
  // An arc is its chord, and a clockwise loop around the sliver between the two.
  if (piece.centre && on_left && length(place - *piece.centre) < radius_of(piece)) --winding;
  return winding;
}

std::string shown(Point place) {
  return fmt::format("({:g}, {:g})", place.x + 0.0, place.y + 0.0);  // without a negative zero
}

}  // namespace burnett::geometry
