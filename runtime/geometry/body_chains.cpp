#include "geometry/body_chains.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "burnett/error.hpp"
#include "geometry/piece_index.hpp"
#include "geometry/pieces.hpp"

namespace burnett::geometry {
namespace {

// Of a side, in the order of box_sides: its inward normal, and how far inside it a place is.
constexpr std::array<Point, 4> inward = {{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

double depth(const Box& box, int side, Point place) {
  return dot(inward[side], place - (side % 2 == 0 ? box.low : box.high));
}

// Positive in the box, and 0 on it.
double depth(const Box& box, Point place) {
  return std::min(std::min(place.x - box.low.x, box.high.x - place.x),
                  std::min(place.y - box.low.y, box.high.y - place.y));
}

Point onto_side(const Box& box, int side, Point place) {
  const auto axis = side < 2 ? &Point::x : &Point::y;
  place.*axis = (side % 2 == 0 ? box.low : box.high).*axis;
  return place;
}

Point snapped(const Box& box, Point place) {
  for (int side = 0; side < 4; ++side) {
    if (std::abs(depth(box, side, place)) <= tolerance_in(box)) place = onto_side(box, side, place);
  }
  return place;
}

Chain arcs_in(const Box& box, const Body& body, const Circle& circle, int boundary) {
  constexpr double quarter = std::numbers::pi / 2;
  const double tolerance = tolerance_in(box);
  if (!(circle.radius > 100 * tolerance)) refuse_body(body, "is too small for a box of this size");
  struct Crossing {
    double turn;  // clockwise from +x
    Point place;
  };
  std::vector<Crossing> crossings;
  for (int side = 0; side < 4; ++side) {
    const double offset = depth(box, side, circle.centre);
    const Point foot = snapped(box, onto_side(box, side, circle.centre));
    if (std::abs(offset - circle.radius) <= tolerance && depth(box, foot) == 0) {
      refuse_body(body, fmt::format("is tangent to the {} side at {}; let it cross the side, or "
                                    "leave a gap",
                                    box_sides[side], shown(foot)));
    }
    if (std::abs(offset) >= circle.radius - tolerance) continue;
    const double half = std::sqrt((circle.radius - offset) * (circle.radius + offset));
    for (const double along : {-half, half}) {
      const Point place = snapped(box, foot + along * right_of(inward[side]));
      if (depth(box, place) != 0) continue;
      crossings.push_back(
          {-std::atan2(place.y - circle.centre.y, place.x - circle.centre.x), place});
    }
  }
  if (crossings.empty()) crossings.push_back({0, circle.centre + Point{circle.radius, 0}});
  std::ranges::sort(crossings, {}, &Crossing::turn);
  crossings.push_back({crossings.front().turn + 4 * quarter, crossings.front().place});

  const auto at = [&](double turn) {
    return circle.centre + circle.radius * Point{std::cos(turn), -std::sin(turn)};
  };
  Chain arcs;
  for (std::size_t c = 0; c + 1 < crossings.size(); ++c) {
    const double start = crossings[c].turn, span = crossings[c + 1].turn - start;
    if (span * circle.radius <= tolerance || depth(box, at(start + span / 2)) <= 0) continue;
    const int count = std::max(1, static_cast<int>(std::ceil(span / quarter - 1e-9)));
    Point from = crossings[c].place;
    for (int k = 1; k <= count; ++k) {
      const Point to = k < count ? at(start + span * k / count) : crossings[c + 1].place;
      arcs.push_back({from, to, circle.centre, boundary});
      from = to;
    }
  }
  return arcs;
}

// Without repeated points, and with the gas on the left.
Chain lines_of(const Box& box, const Body& body, const Path& path, int boundary) {
  const double tolerance = tolerance_in(box);
  std::vector<Point> points;
  for (const Point given : path.points) {
    const Point point = snapped(box, given);
    if (points.empty() || length(point - points.back()) > 2 * tolerance) points.push_back(point);
  }
  if (points.size() < 2) refuse_body(body, "has no area");
  if (path.closed) {
    const Point first = points.front();
    while (length(points.back() - first) <= 2 * tolerance) points.pop_back();
    const Point along =
        unit(std::ranges::max(points, {}, [&](Point p) { return length(p - first); }) - first);
    const auto in_line = [&](Point p) { return std::abs(cross(along, p - first)) <= tolerance; };
    if (std::ranges::all_of(points, in_line)) {
      refuse_body(body, fmt::format("has no area: its points, from {}, lie on one line. Give it a "
                                    "thickness",
                                    shown(first)));
    }
    if (signed_area(points) > 0) std::ranges::reverse(points);
    points.push_back(points.front());
  } else {
    for (const Point end : {points.front(), points.back()}) {
      if (depth(box, end) <= 0) continue;
      refuse_body(body, fmt::format("has a loose end at {}; close it, or let it reach a side of "
                                    "the box",
                                    shown(end)));
    }
  }
  Chain lines;
  for (std::size_t p = 0; p + 1 < points.size(); ++p) {
    lines.push_back({points[p], points[p + 1], std::nullopt, boundary});
  }
  return lines;
}

void check_simple(const Body& body, const std::vector<Chain>& paths, double tolerance) {
  std::vector<int> next;
  for (const Chain& path : paths) {
    const int first = static_cast<int>(next.size());
    for (int k = 1; k < static_cast<int>(path.size()); ++k) next.push_back(first + k);
    next.push_back(path.back().to == path.front().from ? first : -1);
  }
  const PieceIndex index(paths);
  index.near_pairs(tolerance, [&](int a, int b) {
    if (next[a] == b || next[b] == a) return;
    if (const auto place = meeting_of(index.pieces()[a], index.pieces()[b], tolerance)) {
      refuse_body(body, fmt::format("crosses or touches itself at {}", shown(*place)));
    }
  });
}

bool runs_on(const Piece& line, const Piece& next) {
  const Point a = line.to - line.from, b = next.to - next.from;
  return line.to == next.from && std::abs(cross(a, b)) < 1e-10 * dot(a, b);
}

// A line that lies on a side is kept only if it faces into the box. Lines that run straight on
// become one, since points along a flat face would only force small cells on it.
Chain clipped(const Box& box, const Chain& lines) {
  Chain kept;
  for (Piece line : lines) {
    bool inside = true;
    for (int side = 0; side < 4 && inside; ++side) {
      const double a = depth(box, side, line.from), b = depth(box, side, line.to);
      const Point chord = line.to - line.from;
      inside = a > 0 || b > 0 || (a == 0 && b == 0 && cross(chord, inward[side]) > 0);
      if (!inside || (a >= 0 && b >= 0)) continue;
      (a < 0 ? line.from : line.to) =
          snapped(box, onto_side(box, side, line.from + a / (a - b) * chord));
    }
    if (!inside || line.from == line.to) continue;
    if (!kept.empty() && runs_on(kept.back(), line)) {
      kept.back().to = line.to;
    } else {
      kept.push_back(line);
    }
  }
  return kept;
}

// Splits the pieces of one path or circle wherever one does not lead to the next.
void add_chains(const Box& box, const Body& body, Chain pieces, std::vector<Chain>& chains) {
  const auto breaks = [&](const Piece& a, const Piece& b) {
    if (a.to != b.from) return true;
    const bool in_line = a.centre || cross(a.to - a.from, b.to - b.from) >= 0;
    if (in_line || depth(box, a.to) > 0) return false;
    refuse_body(body, fmt::format("touches a side of the box at the single point {}; let it cross "
                                  "the side, or leave a gap",
                                  shown(a.to)));
  };
  if (pieces.empty()) return;
  if (!breaks(pieces.back(), pieces.front())) {
    const auto gap = std::adjacent_find(pieces.begin(), pieces.end(), breaks);
    if (gap != pieces.end()) std::rotate(pieces.begin(), gap + 1, pieces.end());
  }
  for (std::size_t p = 0; p < pieces.size(); ++p) {
    if (p == 0 || breaks(pieces[p - 1], pieces[p])) chains.emplace_back();
    chains.back().push_back(pieces[p]);
  }
}

}  // namespace

void refuse_body(const Body& body, std::string_view fault) {
  throw InputError(fmt::format("\"{}\" {}", body.name, fault));
}

std::vector<Chain> chains_of(const Box& box, const Body& body, int boundary) {
  std::vector<Chain> chains;
  if (const auto* circle = std::get_if<Circle>(&body.shape)) {
    add_chains(box, body, arcs_in(box, body, *circle, boundary), chains);
  } else {
    std::vector<Chain> paths;
    for (const Path& path : std::get<std::vector<Path>>(body.shape)) {
      paths.push_back(lines_of(box, body, path, boundary));
    }
    check_simple(body, paths, tolerance_in(box));
    for (const Chain& path : paths) add_chains(box, body, clipped(box, path), chains);
  }
  const auto enters = [&](const Piece& piece) {
    return piece.centre || depth(box, 0.5 * (piece.from + piece.to)) > 0;
  };
  for (const Chain& chain : chains) {
    if (std::ranges::any_of(chain, enters)) return chains;
  }
  refuse_body(body, fmt::format("has no surface inside the box from {} to {}: it lies outside, "
                                "only touches it, or covers it all. Lengths are in metres",
                                shown(box.low), shown(box.high)));
}

}  // namespace burnett::geometry
