#include "geometry/piece_index.hpp"

#include <algorithm>

#include "geometry/pieces.hpp"

namespace burnett::geometry {
namespace {

bool overlap(const Box& a, const Box& b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

std::vector<Piece> in_one_list(const Outline& outline) {
  std::vector<Piece> pieces;
  for (const auto& loop : outline) pieces.insert(pieces.end(), loop.begin(), loop.end());
  return pieces;
}

}  // namespace

PieceIndex::PieceIndex(std::vector<Piece> pieces) : pieces_(std::move(pieces)) {
  nodes_.reserve(pieces_.size());
  for (const Piece& piece : pieces_) {
    nodes_.push_back({static_cast<int>(nodes_.size()), bounds_of(piece), {}});
  }
  if (!nodes_.empty()) build(0, static_cast<int>(nodes_.size()));
}

PieceIndex::PieceIndex(const Outline& outline) : PieceIndex(in_one_list(outline)) {}

Box PieceIndex::build(int first, int last) {
  const auto centre = [](const Node& node) { return 0.5 * (node.own.low + node.own.high); };
  Box centres{centre(nodes_[first]), centre(nodes_[first])};
  for (int n = first; n < last; ++n) {
    centres = joined(centres, {centre(nodes_[n]), centre(nodes_[n])});
  }
  const Point spread = centres.high - centres.low;
  const auto axis = spread.x > spread.y ? &Point::x : &Point::y;
  const int middle = (first + last) / 2;
  std::nth_element(nodes_.begin() + first, nodes_.begin() + middle, nodes_.begin() + last,
                   [&](const Node& a, const Node& b) { return centre(a).*axis < centre(b).*axis; });
  Box all = nodes_[middle].own;
  if (first < middle) all = joined(all, build(first, middle));
  if (middle + 1 < last) all = joined(all, build(middle + 1, last));
  return nodes_[middle].subtree = all;
}

void PieceIndex::search(int first, int last, const Box& box,
                        const std::function<void(int)>& visit) const {
  const int middle = (first + last) / 2;
  if (first == last || !overlap(nodes_[middle].subtree, box)) return;
  if (overlap(nodes_[middle].own, box)) visit(nodes_[middle].piece);
  search(first, middle, box, visit);
  search(middle + 1, last, box, visit);
}

void PieceIndex::near(const Box& box, const std::function<void(int)>& visit) const {
  search(0, static_cast<int>(nodes_.size()), box, visit);
}

void PieceIndex::near_pairs(double tolerance, const std::function<void(int, int)>& visit) const {
  for (int a = 0; a < static_cast<int>(pieces_.size()); ++a) {
    near(widened(bounds_of(pieces_[a]), tolerance), [&](int b) {
      if (a < b) visit(a, b);
    });
  }
}

int PieceIndex::winding(Point place, int first, int last) const {
  int total = 0;
  near({place, {HUGE_VAL, place.y}}, [&](int p) {
    if (p < first || p >= last) total += winding_of(pieces_[p], place);
  });
  return total;
}

bool PieceIndex::touches(Point place, double tolerance) const {
  bool found = false;
  near(widened({place, place}, tolerance),
       [&](int p) { found = found || distance_to(place, pieces_[p]) <= tolerance; });
  return found;
}

}  // namespace burnett::geometry
