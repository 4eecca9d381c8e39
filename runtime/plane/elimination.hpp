// The order in which a sparse matrix's blocks are eliminated, as a tree of dense fronts.
#pragma once

#include "plane/sparse_system.hpp"

namespace burnett::plane {

struct Front {
  // In the order of elimination: its pivots, which follow one another, and then all that they
  // touch.
  std::vector<int> blocks;
  int pivots = 0;
  std::vector<int> children;
  std::vector<int> in_parent;  // where the blocks after the pivots are in its parent
  int first_descendant = 0;    // its subtree is the fronts from there up to itself
  double work = 0;             // of that subtree, in products of two blocks

  int size() const { return static_cast<int>(blocks.size()); }
};

struct Elimination {
  explicit Elimination(const BlockMatrix& matrix);

  // The roots of subtrees that this many workers can share about evenly, the largest first. Few
  // fronts are left above them.
  std::vector<int> branches(int workers) const;

  std::vector<int> order, place;  // the matrix's block at each step, and the reverse
  std::vector<Front> fronts;      // each after its children
};

}  // namespace burnett::plane
