// The plan of the contraction. Its kernels are in contraction-inl.hpp.
#include "collision/contraction.hpp"

#include <algorithm>
#include <cassert>

namespace burnett::collision {

Contraction::Contraction(const table::CollisionTable& table, int M0, physics::Symmetry symmetry)
    : table_(table), layout_(M0, table.layout().pairing()), modes_(M0, symmetry) {
  assert(M0 >= table::min_table_degree && M0 <= table.degree());
  const bool cut = M0 < table.degree();
  if (symmetry == physics::Symmetry::axial) {
    groups_ = AxialGroups(layout_, cut);
    if (cut) cut_tensor(groups_.copies, groups_.copied_entries);
    scratch_rows_ = groups_.most_columns;
    operations_ = 2.0 * sides() * static_cast<double>(layout_.entries());
    return;
  }
  if (cut) {
    std::vector<CopiedRows> copies;
    for (const table::TensorBlock& block : layout_.blocks()) {
      copies.push_back({static_cast<int>(copies.size()), block.first_row, block.rows, block.offset,
                        block.pairs});
    }
    cut_tensor(copies, layout_.entries());
  }
  couplings_ = Couplings(layout_, modes_);
  scratch_rows_ = couplings_.most_sums;
  if (symmetry != physics::Symmetry::nearly_axial)
    scratch_rows_ += (2 + 4 * sides()) * modes_.size() + 2 * couplings_.most_terms;
  operations_ = couplings_.operations;
}

// Entries do not depend on M0, so a lower degree is a subset of the table.
void Contraction::cut_tensor(std::span<const CopiedRows> copies, std::size_t entries) {
  const table::TensorLayout& whole = table_.layout();
  const velocity::Modes rows(layout_.degree(), physics::Symmetry::axial);
  for (int side = 0; side < sides(); ++side) {
    cut_[side].resize(entries);
    const double* tensor = table_.tensor(side).data();
    for (const CopiedRows& copy : copies) {
      const table::TensorBlock& block = layout_.blocks()[copy.block];
      const table::TensorBlock& source = whole.block(block.l1, block.l2);
      const bool diagonal = layout_.like() && block.l1 == block.l2;
      const int count1 = layout_.radial_count(block.l1), count2 = layout_.radial_count(block.l2);
      for (int r = 0; r < copy.rows; ++r) {
        const velocity::Mode& row = rows[copy.first_row + r];
        const double* from = tensor + whole.row_offset(source, row.l, row.n);
        double* to = &cut_[side][copy.offset + static_cast<std::size_t>(r) * copy.stride];
        for (int n1 = 0; n1 < count1; ++n1) {
          const int first = whole.pair(source, n1, 0);
          for (int n2 = diagonal ? n1 : 0; n2 < count2; ++n2) *to++ = from[first + n2];
        }
      }
    }
  }
}

}  // namespace burnett::collision
