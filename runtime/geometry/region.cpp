#include "geometry/region.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geometry/body_chains.hpp"
#include "geometry/piece_index.hpp"
#include "geometry/pieces.hpp"

namespace burnett::geometry {
namespace {

const Body& body_of(const Piece& piece, const std::vector<Body>& bodies) {
  return bodies[piece.boundary - box_sides.size()];
}

void check_apart(const std::vector<Chain>& chains, const std::vector<Body>& bodies,
                 double tolerance) {
  const PieceIndex index(chains);
  index.near_pairs(tolerance, [&](int first, int second) {
    const Piece &a = index.pieces()[first], &b = index.pieces()[second];
    if (a.boundary == b.boundary) return;
    if (const auto place = meeting_of(a, b, tolerance)) {
      refuse_body(body_of(a, bodies),
                  fmt::format("overlaps or touches \"{}\" at {}; move them apart, or make them one "
                              "polygon",
                              body_of(b, bodies).name, shown(*place)));
    }
  });
}

// The sides of the box are four legs of a walk, anticlockwise from the lower left corner.
class Perimeter {
 public:
  explicit Perimeter(const Box& box)
      : corners_{{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}} {}

  // The leg and the distance along it. A corner starts its leg.
  std::pair<int, double> position(Point place) const {
    const Point low = corners_[0], high = corners_[2];
    const int leg = place.y == low.y && place.x < high.x    ? 0
                    : place.x == high.x && place.y < high.y ? 1
                    : place.y == high.y && place.x > low.x  ? 2
                                                            : 3;
    return {leg, length(place - corners_[leg])};
  }

  // Goes all the way round if the two are the same.
  void walk(Point from, Point to, Chain& loop) const {
    constexpr std::array<int, 4> side_of_leg = {2, 1, 3, 0};
    const auto start = position(from), end = position(to);
    const int last = end.first + (end <= start ? 4 : 0);
    for (int leg = start.first; leg <= last; ++leg) {
      const Point next = leg == last ? to : corners_[(leg + 1) % 4];
      if (next != from) loop.push_back({from, next, std::nullopt, side_of_leg[leg % 4]});
      from = next;
    }
  }

 private:
  std::array<Point, 4> corners_;
};

// Joins chains that end on the box by the stretches of the box between them.
Chain outer_loop(const Box& box, const std::vector<Chain>& chains,
                 const std::vector<Body>& bodies) {
  const Perimeter perimeter(box);
  Chain loop;
  if (chains.empty()) {
    perimeter.walk(box.low, box.low, loop);
    return loop;
  }
  struct Terminal {
    std::pair<int, double> position;
    bool is_start;
    std::size_t chain;
  };
  std::vector<Terminal> terminals;
  for (std::size_t c = 0; c < chains.size(); ++c) {
    terminals.push_back({perimeter.position(chains[c].front().from), true, c});
    terminals.push_back({perimeter.position(chains[c].back().to), false, c});
  }
  std::ranges::sort(terminals, {}, &Terminal::position);
  std::vector<std::size_t> next(chains.size());
  for (std::size_t t = 0; t < terminals.size(); ++t) {
    const Terminal &here = terminals[t], &ahead = terminals[(t + 1) % terminals.size()];
    if (here.is_start) continue;
    next[here.chain] = ahead.chain;
    if (ahead.is_start) continue;
    const Piece& hidden = chains[here.chain].back();
    refuse_body(body_of(hidden, bodies),
                fmt::format("lies inside \"{}\" at {}, or one of them faces the wrong way",
                            body_of(chains[ahead.chain].back(), bodies).name, shown(hidden.to)));
  }
  std::vector<bool> used(chains.size());
  for (std::size_t c = 0; !used[c]; c = next[c]) {
    used[c] = true;
    loop.insert(loop.end(), chains[c].begin(), chains[c].end());
    perimeter.walk(chains[c].back().to, chains[next[c]].front().from, loop);
  }
  for (std::size_t c = 0; c < chains.size(); ++c) {
    if (used[c]) continue;
    const Piece& piece = chains[c].front();
    refuse_body(body_of(piece, bodies),
                fmt::format("divides the gas into separate parts, one of them at {}; leave a gap, "
                            "or fill all parts but one",
                            shown(piece.from)));
  }
  return loop;
}

// A place is in the gas if the other loops wind around it once.
void check_holes(const Outline& outline, const std::vector<Body>& bodies) {
  const PieceIndex index(outline);
  int last = static_cast<int>(outline.front().size());
  for (std::size_t hole = 1; hole < outline.size(); ++hole) {
    const int first = last;
    last += static_cast<int>(outline[hole].size());
    const Piece& own = outline[hole].front();
    if (index.winding(own.from, first, last) == 1) continue;
    // A loop that encloses it, or failing that the nearest body on the outer loop.
    const Chain* around = &outline.front();
    for (std::size_t other = 1; other < outline.size(); ++other) {
      int winding = 0;
      for (const Piece& piece : outline[other]) winding += winding_of(piece, own.from);
      if (other != hole && winding != 0) around = &outline[other];
    }
    const Piece nearest = std::ranges::min(*around, {}, [&](const Piece& piece) {
      return piece.boundary < 4 ? HUGE_VAL : distance_to(own.from, piece);
    });
    const bool other_body = nearest.boundary >= 4 && nearest.boundary != own.boundary;
    refuse_body(body_of(own, bodies),
                other_body
                    ? fmt::format("lies inside \"{}\", at {}", body_of(nearest, bodies).name,
                                  shown(own.from))
                    : fmt::format("has a loop inside its own solid, at {}", shown(own.from)));
  }
}

}  // namespace

double extent(const Box& box) {
  return std::max(box.high.x - box.low.x, box.high.y - box.low.y);
}

double tolerance_in(const Box& box) {
  return 1e-8 * extent(box);
}

double signed_area(const std::vector<Point>& polygon) {
  double twice = 0;
  for (std::size_t p = 2; p < polygon.size(); ++p) {
    twice += cross(polygon[p - 1] - polygon[0], polygon[p] - polygon[0]);
  }
  return twice / 2;
}

Outline outline_of(const Box& box, const std::vector<Body>& bodies) {
  std::vector<Chain> chains;
  for (std::size_t b = 0; b < bodies.size(); ++b) {
    for (Chain& chain : chains_of(box, bodies[b], static_cast<int>(box_sides.size() + b))) {
      chains.push_back(std::move(chain));
    }
  }
  check_apart(chains, bodies, tolerance_in(box));
  Outline outline(1);
  std::vector<Chain> open;
  for (Chain& chain : chains) {
    (chain.front().from == chain.back().to ? outline : open).push_back(std::move(chain));
  }
  outline.front() = outer_loop(box, open, bodies);
  check_holes(outline, bodies);
  return outline;
}

}  // namespace burnett::geometry
