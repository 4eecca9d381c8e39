// Distances and crossings of lines and arcs.
#pragma once

#include <optional>
#include <string>

#include "geometry/region.hpp"

namespace burnett::geometry {

double distance_to_segment(Point place, Point from, Point to);
double distance_to(Point place, const Piece& piece);

// The unit tangent at a place on the piece.
Point direction_at(Point place, const Piece& piece);

// A box that holds it.
Box bounds_of(const Piece& piece);
Box joined(const Box& a, const Box& b);
Box widened(const Box& box, double margin);

// A place within `tolerance` of both, if there is one.
std::optional<Point> meeting_of(const Piece& a, const Piece& b, double tolerance);

// Its share of the number of times that a loop winds anticlockwise around the place: the signed
// count of its crossings with the ray from there towards +x.
int winding_of(const Piece& piece, Point place);

// "(0.1, 2)", for a message.
std::string shown(Point place);

}  // namespace burnett::geometry
