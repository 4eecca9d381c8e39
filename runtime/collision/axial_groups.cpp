#include "collision/axial_groups.hpp"

#include <algorithm>
#include <span>

namespace burnett::collision {
namespace {

// By rising rows.
using Staircase = std::span<const table::TensorBlock* const>;

int columns_of(Staircase blocks) {
  int columns = 0;
  for (const table::TensorBlock* block : blocks) columns += block->pairs;
  return columns;
}

void add_runs(const table::TensorLayout& layout, const table::TensorBlock& block, int column,
              AxialGroups& plan) {
  using Kind = ProductRun::Kind;
  const int count1 = layout.radial_count(block.l1), count2 = layout.radial_count(block.l2);
  for (int n = 0; n < count2; ++n) {
    const int b = layout.mode(block.l1, 0), c = layout.mode(block.l2, n);
    if (layout.like() && block.l1 == block.l2) {
      plan.runs.push_back({Kind::triangle, c, c, count2 - n, column + layout.pair(block, n, n), 1});
    } else if (n % 2 == 0) {
      const Kind kind = n + 1 < count2 ? Kind::twin : Kind::single;
      plan.runs.push_back({kind, c, b, count1, column + n, count2});
    }
  }
}

// A band ends with a step. A thin one would wait for its own sums, and so goes on over some zeros.
void add_copied_bands(const table::TensorLayout& layout, Staircase blocks, AxialGroups& plan) {
  constexpr int least_rows = 3;
  const int first_row = blocks.front()->first_row, rows = blocks.back()->rows;
  const int all_columns = columns_of(blocks);
  const auto first_reaching = [&](int count) {
    return std::ranges::find_if(blocks, [&](const auto* block) { return block->rows >= count; });
  };
  for (int row = 0, end = 0; row < rows; row = end) {
    blocks = {first_reaching(row + 1), blocks.end()};
    end = (*first_reaching(std::min(row + least_rows, rows)))->rows;
    if (end - row == 2 * least_rows - 1) ++end;  // or one of its two panels would be thin
    if (rows - end < least_rows) end = rows;

    const int columns = columns_of(blocks);
    plan.bands.push_back({first_row + row, end - row, all_columns - columns,
                          static_cast<int>(plan.strips.size()), 1});
    plan.strips.push_back({plan.copied_entries, columns});
    std::size_t offset = plan.copied_entries;
    for (const table::TensorBlock* block : blocks) {
      plan.copies.push_back({static_cast<int>(block - layout.blocks().data()), first_row + row,
                             std::min(end, block->rows) - row, offset, columns});
      offset += block->pairs;
    }
    plan.copied_entries += static_cast<std::size_t>(end - row) * columns;
  }
}

void add_group(const table::TensorLayout& layout, Staircase blocks, bool copied,
               AxialGroups& plan) {
  const int first_run = static_cast<int>(plan.runs.size()),
            first_band = static_cast<int>(plan.bands.size());
  int columns = 0;
  for (const table::TensorBlock* block : blocks) {
    add_runs(layout, *block, columns, plan);
    columns += block->pairs;
  }
  plan.most_columns = std::max(plan.most_columns, columns);
  if (copied) {
    add_copied_bands(layout, blocks, plan);
  } else {
    plan.bands.push_back({blocks.front()->first_row, blocks.front()->rows, 0,
                          static_cast<int>(plan.strips.size()), static_cast<int>(blocks.size())});
    for (const table::TensorBlock* block : blocks)
      plan.strips.push_back({block->offset, block->pairs});
  }
  plan.groups.push_back({first_run, static_cast<int>(plan.runs.size()) - first_run, first_band,
                         static_cast<int>(plan.bands.size()) - first_band});
}

}  // namespace

// Without a copy, a group has blocks of equal rows.
AxialGroups::AxialGroups(const table::TensorLayout& layout, bool copied) {
  constexpr int most_products = 128;  // so that they stay in the fastest cache
  std::vector<const table::TensorBlock*> group;
  const auto close = [&] {
    if (!group.empty()) add_group(layout, group, copied, *this);
    group.clear();
  };
  const auto add = [&](const table::TensorBlock& block) {
    if (block.rows == 0) return;
    const bool is_step = !group.empty() && block.rows != group.back()->rows;
    if ((is_step && !copied) || columns_of(group) + block.pairs > most_products) close();
    group.push_back(&block);
  };
  for (int difference = 0; difference <= layout.degree(); ++difference) {
    for (int l2 = difference; l2 <= layout.degree(); ++l2) {
      add(layout.block(l2 - difference, l2));
      if (!layout.like() && difference > 0) add(layout.block(l2, l2 - difference));
    }
    close();
  }
}

}  // namespace burnett::collision
