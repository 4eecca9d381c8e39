// The contraction of the collision tensor with two coefficient vectors,
//   q[a] = sum_bc A[a; b, c] d[b] s[c],
// for a tile of space points at once, one point a vector lane.
#pragma once

#include <span>
#include <vector>

#include "table/table.hpp"
#include "velocity/modes.hpp"

namespace burnett::collision {

// No tile is wider, whatever the instruction set.
inline constexpr int widest_tile = 32;

// The points in a full tile on this processor.
int tile_points();

// Blocks that reach the same rows. Side by side they are one matrix, whose sums are started and
// stored once.
struct BlockGroup {
  int first_row, rows;
  std::vector<table::TensorBlock> blocks;
};

// How the harmonics of one block (l1, l2) combine into one harmonic of the result: the products of
// `terms` pairs of harmonics, times a matrix of Gaunt coefficients with a row for each l.
struct Coupling {
  int block;
  int harmonic;
  int first_l, l_count;  // l = first_l, first_l + 2, ...
  int first_term, terms;
  std::size_t first_gaunt;
};

// The modes (l1, h1, 0) and (l2, h2, 0).
struct CouplingTerm {
  int first, second;
};

class Contraction {
 public:
  Contraction(const table::CollisionTable& table, int M0, physics::Symmetry symmetry);

  // d, s and q are [mode][tile_points()] and scratch is [scratch_rows()][tile_points()], all
  // aligned to a cache line.
  void apply(const double* d, const double* s, double* q, double* scratch) const;

  const velocity::Modes& modes() const { return modes_; }
  int scratch_rows() const { return scratch_rows_; }
  // Floating-point operations a point: two for each tensor entry that is used, and without axial
  // symmetry also those of the harmonics' products and Gaunt coefficients.
  double operations() const { return operations_; }

  // What the kernels read.
  const table::TensorLayout& layout() const { return layout_; }
  const double* tensor() const { return cut_.empty() ? table_.tensor().data() : cut_.data(); }
  std::span<const BlockGroup> groups() const { return groups_; }
  std::span<const Coupling> couplings() const { return couplings_; }
  const CouplingTerm* terms(const Coupling& coupling) const { return &terms_[coupling.first_term]; }
  const double* gaunt(const Coupling& coupling) const { return &gaunt_[coupling.first_gaunt]; }

 private:
  void cut_tensor();
  void plan_groups();
  void plan_couplings();

  table::CollisionTable table_;
  table::TensorLayout layout_;
  velocity::Modes modes_;
  std::vector<double> cut_;  // empty at the table's own degree, where the mapped pages serve
  std::vector<BlockGroup> groups_;
  std::vector<Coupling> couplings_;
  std::vector<CouplingTerm> terms_;
  std::vector<double> gaunt_;
  int scratch_rows_ = 0;
  double operations_ = 0;
};

}  // namespace burnett::collision
