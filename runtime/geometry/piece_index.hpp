// Many pieces in a tree of bounding boxes, which finds those near a place in logarithmic time.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "geometry/region.hpp"

namespace burnett::geometry {

class PieceIndex {
 public:
  explicit PieceIndex(std::vector<Piece> pieces);
  // Numbers them loop by loop.
  explicit PieceIndex(const Outline& outline);

  const std::vector<Piece>& pieces() const { return pieces_; }

  // Calls `visit` with the number of each piece whose bounds overlap the box.
  void near(const Box& box, const std::function<void(int)>& visit) const;

  // Calls `visit` once for each two pieces whose bounds come within `tolerance`, the lower first.
  void near_pairs(double tolerance, const std::function<void(int, int)>& visit) const;

  // How often closed loops wind around a place, leaving out the pieces from `first` up to `last`.
  // For an outline, that is 1 in the gas.
  int winding(Point place, int first = 0, int last = 0) const;

  // Whether some piece is within `tolerance` of the place.
  bool touches(Point place, double tolerance) const;

 private:
  // The middle of a range of nodes is its root, and the two halves are its subtrees.
  struct Node {
    int piece;
    Box own, subtree;
  };
  Box build(int first, int last);
  void search(int first, int last, const Box& box, const std::function<void(int)>& visit) const;

  std::vector<Piece> pieces_;
  std::vector<Node> nodes_;
};

}  // namespace burnett::geometry
