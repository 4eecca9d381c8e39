// Where each entry A(l n; l1 n1, l2 n2) of the m = 0 collision tensor is stored.
//
// Modes (l, n) with l + 2n <= M0 are ordered by the parity of l (even first), then l, then n. In
// that order the rows that a pair (l1, l2) can reach, l = |l2 - l1|, ..., l1 + l2 in steps of 2,
// are consecutive, so the tensor is a list of dense matrices, one for each (l1, l2).
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <optional>
#include <utility>
#include <vector>

namespace burnett::table {

inline constexpr int min_table_degree = 2;
inline constexpr int max_table_degree = 40;

enum class Pairing {
  // One gas. The tensor is symmetric in its last two modes, so only l1 <= l2 is stored, and where
  // l1 = l2 only n1 <= n2. The conserved rows, (l, n) = (0, 0), (0, 1) and (1, 0), are left out.
  like,
  // Two species: (l1, n1) is a mode of the first and (l2, n2) of the second. Every ordered (l1, l2)
  // has a block, with all its columns. Only the row (0, 0) is left out.
  unlike
};

// The matrix of one (l1, l2), stored row by row. Its columns are the pairs (n1, n2), n2 running
// fastest. A block may have no rows.
struct TensorBlock {
  int l1, l2;
  int first_row, rows;  // a range of modes
  int pairs;
  std::size_t offset;  // of its first entry in the tensor
};

class TensorLayout {
 public:
  explicit TensorLayout(int degree, Pairing pairing = Pairing::like)
      : degree_(degree), pairing_(pairing), first_mode_(degree + 1) {
    for (int parity = 0; parity < 2; ++parity) {
      for (int l = parity; l <= degree; l += 2) {
        first_mode_[l] = modes_;
        modes_ += radial_count(l);
      }
    }
    for (int l1 = 0; l1 <= degree; ++l1) {
      for (int l2 = like() ? l1 : 0; l2 <= degree; ++l2) add_block(l1, l2);
    }
  }

  int degree() const { return degree_; }
  Pairing pairing() const { return pairing_; }
  bool like() const { return pairing_ == Pairing::like; }
  int modes() const { return modes_; }
  std::size_t entries() const { return entries_; }

  // n runs over 0 <= n < radial_count(l).
  int radial_count(int l) const { return (degree_ - l) / 2 + 1; }
  // The lowest n that collisions change.
  int first_colliding(int l) const { return std::max((like() ? 2 : 1) - l, 0); }
  int mode(int l, int n) const { return first_mode_[l] + n; }
  // The lowest and the highest l that (l1, l2) reaches.
  static int first_l(int l1, int l2) { return std::abs(l2 - l1); }
  int last_l(int l1, int l2) const { return std::min(l1 + l2, degree_ - (degree_ + l1 + l2) % 2); }

  // Ordered by l1, then l2.
  const std::vector<TensorBlock>& blocks() const { return blocks_; }
  const TensorBlock& block(int l1, int l2) const {
    if (!like()) return blocks_[l1 * (degree_ + 1) + l2];
    return blocks_[l1 * (degree_ + 1) - l1 * (l1 - 1) / 2 + (l2 - l1)];
  }

  // The column of (n1, n2) in a block.
  int pair(const TensorBlock& block, int n1, int n2) const {
    const int skipped = like() && block.l1 == block.l2 ? n1 * (n1 + 1) / 2 : 0;
    return n1 * radial_count(block.l2) + n2 - skipped;
  }
  // Where the row (l, n) of a block starts in the tensor.
  std::size_t row_offset(const TensorBlock& block, int l, int n) const {
    return block.offset + static_cast<std::size_t>(mode(l, n) - block.first_row) * block.pairs;
  }

  bool has_mode(int l, int n) const {
    return l >= 0 && n >= 0 && l <= degree_ && n < radial_count(l);
  }
  // Where A(l n; l1 n1, l2 n2) is, if it is stored. For one gas the last two modes may come in
  // either order.
  std::optional<std::size_t> position(int l, int n, int l1, int n1, int l2, int n2) const {
    if (!has_mode(l, n) || !has_mode(l1, n1) || !has_mode(l2, n2)) return std::nullopt;
    if (like() && std::pair(l1, n1) > std::pair(l2, n2)) {
      std::swap(l1, l2);
      std::swap(n1, n2);
    }
    const bool reached = (l + l1 + l2) % 2 == 0 && l >= first_l(l1, l2) && l <= l1 + l2;
    if (!reached || n < first_colliding(l)) return std::nullopt;
    const TensorBlock& matrix = block(l1, l2);
    return row_offset(matrix, l, n) + pair(matrix, n1, n2);
  }

 private:
  void add_block(int l1, int l2) {
    const int first_row = mode(first_l(l1, l2), first_colliding(first_l(l1, l2)));
    const int last = last_l(l1, l2);
    const int rows = mode(last, radial_count(last)) - first_row;
    const int count = radial_count(l1);
    const int pairs = like() && l1 == l2 ? count * (count + 1) / 2 : count * radial_count(l2);
    blocks_.push_back({l1, l2, first_row, rows, pairs, entries_});
    entries_ += static_cast<std::size_t>(rows) * pairs;
  }

  int degree_;
  Pairing pairing_;
  int modes_ = 0;
  std::size_t entries_ = 0;
  std::vector<int> first_mode_;
  std::vector<TensorBlock> blocks_;
};

}  // namespace burnett::table
