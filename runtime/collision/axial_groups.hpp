// The plan of the contraction with axial symmetry.
//
// A block's rows start at l = |l2 - l1| and end at l1 + l2 or at M0. So blocks of one difference,
// side by side, are a staircase: each row meets all the columns from some block on. A band of its
// rows is one dense matrix, whose sums are started and stored once.
#pragma once

#include <cstddef>
#include <vector>

#include "table/tensor_layout.hpp"

namespace burnett::collision {

// The products of a few modes c with `count` modes b in a row, and the columns that they meet.
struct ProductRun {
  // One mode c; two in a row; or one that is also the first b, with only the b from there on.
  enum class Kind { single, twin, triangle };

  Kind kind;
  int c, first_b, count;
  int first_column, step;
};

// Some columns of a band, stored row by row from this entry of the tensor.
struct Strip {
  std::size_t offset;
  int columns;
};

// The table has a strip for each block of a band, and a copy one for them all.
struct Band {
  int first_row, rows;
  int first_column;  // among those of its group
  int first_strip, strips;
};

// Blocks whose products are formed together.
struct BlockGroup {
  int first_run, runs;
  int first_band, bands;
};

// Where a copy of the tensor holds some rows of a block. Its other entries are zero.
struct CopiedRows {
  int block;
  int first_row, rows;
  std::size_t offset;
  int stride;
};

struct AxialGroups {
  AxialGroups() = default;
  // For the tensor as the layout has it, or for a copy.
  AxialGroups(const table::TensorLayout& layout, bool copied);

  std::vector<BlockGroup> groups;
  std::vector<ProductRun> runs;
  std::vector<Band> bands;
  std::vector<Strip> strips;
  int most_columns = 0;
  std::vector<CopiedRows> copies;
  std::size_t copied_entries = 0;
};

}  // namespace burnett::collision
