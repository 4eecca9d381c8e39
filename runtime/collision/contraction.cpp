// The plan of the contraction. Its kernels are in contraction-inl.hpp.
#include "collision/contraction.hpp"

#include <algorithm>
#include <cassert>

namespace burnett::collision {

Contraction::Contraction(const table::CollisionTable& table, int M0, physics::Symmetry symmetry)
    : table_(table), layout_(M0, table.layout().pairing()), modes_(M0, symmetry) {
  assert(M0 >= table::min_table_degree && M0 <= table.degree());
  const bool cut = M0 < table.degree();
  for (int side = 0; cut && side < sides(); ++side) cut_[side].reserve(layout_.entries());
  if (symmetry == physics::Symmetry::axial) {
    plan_groups();
    operations_ = 2.0 * sides() * static_cast<double>(layout_.entries());
    return;
  }
  for (const table::TensorBlock& block : layout_.blocks()) {
    if (cut) copy_side_by_side({&block, 1});
  }
  couplings_ = Couplings(layout_, modes_);
  scratch_rows_ = couplings_.most_sums;
  if (symmetry != physics::Symmetry::nearly_axial)
    scratch_rows_ += (2 + 4 * sides()) * modes_.size() + 2 * couplings_.most_terms;
  operations_ = couplings_.operations;
}

// Entries do not depend on M0, so a lower degree is a subset of the table.
void Contraction::copy_side_by_side(Blocks blocks) {
  const table::TensorLayout& whole = table_.layout();
  const int l1 = blocks.front().l1, l2 = blocks.front().l2;
  int columns = 0;
  for (const table::TensorBlock& block : blocks) columns += block.pairs;
  for (int side = 0; side < sides(); ++side) {
    std::vector<double>& cut = cut_[side];
    const double* tensor = table_.tensor(side).data();
    const std::size_t start = cut.size();
    cut.resize(start + static_cast<std::size_t>(blocks.front().rows) * columns);
    double* next = cut.data() + start;
    for (int l = table::TensorLayout::first_l(l1, l2); l <= layout_.last_l(l1, l2); l += 2) {
      for (int n = layout_.first_colliding(l); n < layout_.radial_count(l); ++n) {
        for (const table::TensorBlock& block : blocks) {
          const table::TensorBlock& source = whole.block(block.l1, block.l2);
          const bool diagonal = layout_.like() && block.l1 == block.l2;
          const double* row = tensor + whole.row_offset(source, l, n);
          for (int n1 = 0; n1 < layout_.radial_count(block.l1); ++n1) {
            const double* from = row + whole.pair(source, n1, 0);
            for (int n2 = diagonal ? n1 : 0; n2 < layout_.radial_count(block.l2); ++n2)
              *next++ = from[n2];
          }
        }
      }
    }
    assert(next == cut.data() + cut.size());
  }
}

void Contraction::add_runs(const table::TensorBlock& block, int first_column) {
  using Kind = ProductRun::Kind;
  const int count1 = layout_.radial_count(block.l1), count2 = layout_.radial_count(block.l2);
  for (int n = 0; n < count2; ++n) {
    const int b = layout_.mode(block.l1, 0), c = layout_.mode(block.l2, n);
    if (layout_.like() && block.l1 == block.l2) {
      runs_.push_back(
          {Kind::triangle, c, c, count2 - n, first_column + layout_.pair(block, n, n), 1});
    } else if (n % 2 == 0) {
      runs_.push_back(
          {n + 1 < count2 ? Kind::twin : Kind::single, c, b, count1, first_column + n, count2});
    }
  }
}

void Contraction::add_group(Blocks blocks) {
  const int first_run = static_cast<int>(runs_.size());
  int columns = 0;
  for (const table::TensorBlock& block : blocks) {
    add_runs(block, columns);
    columns += block.pairs;
  }
  scratch_rows_ = std::max(scratch_rows_, columns);

  const int first_strip = static_cast<int>(strips_.size());
  if (layout_.degree() < table_.degree()) {
    strips_.push_back({cut_[0].size(), columns});
    copy_side_by_side(blocks);
  } else {
    for (const table::TensorBlock& block : blocks) strips_.push_back({block.offset, block.pairs});
  }
  groups_.push_back({blocks.front().first_row, blocks.front().rows, first_strip,
                     static_cast<int>(strips_.size()) - first_strip, first_run,
                     static_cast<int>(runs_.size()) - first_run});
}

// A block's rows start at l = |l2 - l1| and end at l1 + l2 or at M0, so the many small blocks of
// high degree share theirs with all those of the same difference.
void Contraction::plan_groups() {
  constexpr int most_pairs = 128;  // so that their products stay in the fastest cache
  std::vector<table::TensorBlock> group;
  int pairs = 0;
  const auto close = [&] {
    if (!group.empty()) add_group(group);
    group.clear();
    pairs = 0;
  };
  const auto add = [&](const table::TensorBlock& block) {
    if (block.rows == 0) return;
    if (pairs > 0 && (block.rows != group.back().rows || pairs + block.pairs > most_pairs)) close();
    group.push_back(block);
    pairs += block.pairs;
  };
  for (int difference = 0; difference <= layout_.degree(); ++difference) {
    for (int l2 = difference; l2 <= layout_.degree(); ++l2) {
      add(layout_.block(l2 - difference, l2));
      if (!layout_.like() && difference > 0) add(layout_.block(l2, l2 - difference));
    }
    close();
  }
}

}  // namespace burnett::collision
