// The plan of the contraction without axial symmetry, where the tensor stays in its two factors:
// the Gaunt coefficients, which act on the harmonics, and the table, which acts on the rest.
//
// The cosine and the sine of an order m > 0 are the two parts of one complex number, and its
// conjugate stands for -m. Then m1 and m2 reach only m1 + m2, with one real Gaunt coefficient for
// both parts. With mirror symmetry the orders are taken about z, where every other one is missing.
// A nearly axial gas has no sines and two terms at most, so it stays with real numbers.
#pragma once

#include <vector>

#include "collision/sparse_matrix.hpp"
#include "table/tensor_layout.hpp"
#include "velocity/modes.hpp"

namespace burnett::collision {

// Where the two factors of a product are, or a step from one product to another.
struct ModePair {
  int first, second;
};

// How the harmonics of one block (l1, l2) combine into one order m of the result: `terms` products,
// times a matrix of Gaunt coefficients, [term][l]. Complex factors are held as [l][n][m], with m
// rising from -l, and real ones as the modes are.
struct Coupling {
  int harmonic, parts;  // of the result: the first, and 2 if it is complex
  int l_count;          // l = last_l, last_l - 2, ...
  int terms;
  ModePair start, step;  // the first term for n1 = n2 = 0, and from each term to the next
  std::size_t first_gaunt;
};

// Some columns and some couplings of a block, few enough for their sums to stay in the cache.
struct Patch {
  int block;
  int first_column, columns;
  int first_offset;  // of its first column
  int first_coupling, couplings;
};

struct Couplings {
  Couplings() = default;
  Couplings(const table::TensorLayout& layout, const velocity::Modes& modes);

  std::vector<Patch> patches;
  std::vector<Coupling> couplings;
  std::vector<ModePair> offsets;  // of (n1, n2) from (0, 0), for each column of each block
  std::vector<double> gaunt;
  SparseMatrix to_axis, from_axis;  // with mirror symmetry
  int most_terms = 0, most_sums = 0;
  double operations = 0;
};

}  // namespace burnett::collision
