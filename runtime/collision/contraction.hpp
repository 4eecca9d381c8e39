// The contraction of the collision tensor with two coefficient vectors,
//   q[a] = sum_bc A[a; b, c] d[b] s[c],
// for a tile of space points at once, one point a vector lane. An unlike pair has two of each, and
// its two tensors share their products:
//   q_side[a] = sum_bc A_side[a; b, c] (d_0[b] s_1[c] + s_0[b] d_1[c]).
// With d = f - N and s = f + N, that is twice A_side (f_0 f_1 - N_0 N_1).
#pragma once

#include <array>
#include <span>
#include <vector>

#include "collision/axial_groups.hpp"
#include "collision/couplings.hpp"
#include "table/table.hpp"
#include "velocity/modes.hpp"

namespace burnett::collision {

// No tile is wider, whatever the instruction set.
inline constexpr int widest_tile = 32;

// The points in a full tile on this processor.
int tile_points();

class Contraction {
 public:
  Contraction(const table::CollisionTable& table, int M0, physics::Symmetry symmetry);

  // d, s and q are [mode][tile_points()] and scratch is [scratch_rows()][tile_points()], all
  // aligned to a cache line.
  void apply(const double* d, const double* s, double* q, double* scratch) const {
    apply(d, s, d, s, q, nullptr, scratch);
  }
  // For an unlike pair.
  void apply(const double* d0, const double* s0, const double* d1, const double* s1, double* q0,
             double* q1, double* scratch) const;

  const velocity::Modes& modes() const { return modes_; }
  // With axial symmetry, the products of a group, and otherwise the sums of a patch. Complex
  // couplings put before those: d and s or both q about the mirror's axis; four rows a mode for the
  // factors of each side; and the products of a coupling.
  int scratch_rows() const { return scratch_rows_; }
  // Floating-point operations a point: two for each tensor entry that is used, and without axial
  // symmetry also those of the harmonics' products and Gaunt coefficients.
  double operations() const { return operations_; }

  // What the kernels read.
  const table::TensorLayout& layout() const { return layout_; }
  int sides() const { return table_.sides(); }
  const double* tensor(int side = 0) const {
    return cut_[side].empty() ? table_.tensor(side).data() : cut_[side].data();
  }
  const AxialGroups& groups() const { return groups_; }
  const Couplings& couplings() const { return couplings_; }

 private:
  void cut_tensor(std::span<const CopiedRows> copies, std::size_t entries);

  table::CollisionTable table_;
  table::TensorLayout layout_;
  velocity::Modes modes_;
  std::array<std::vector<double>, 2>
      cut_;  // empty at the table's own degree, where the mapped pages serve
  AxialGroups groups_;
  Couplings couplings_;
  int scratch_rows_ = 0;
  double operations_ = 0;
};

}  // namespace burnett::collision
