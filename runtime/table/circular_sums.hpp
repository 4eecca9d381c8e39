// The sums of the circular route, which turn a law of scattering into the m = 0 collision tensor at
// a cost of O(M0^8). They need only doubles; coefgen makes the factors that need more.
#pragma once

#include <functional>
#include <vector>

#include "table/grid.hpp"
#include "table/tensor_layout.hpp"

namespace burnett::table {

// values(n, n1, n2) = A(d - 2n, n; d1 - 2 n1, n1; d2 - 2 n2, n2), for one triple of degrees with an
// even sum. For one gas it is symmetrised, and d1 <= d2. It includes the entries that ought to
// vanish.
struct DegreeBlock {
  int d, d1, d2;
  Grid3 values;
};

// Receives every block once, perhaps from several threads at a time.
using BlockSink = std::function<void(const DegreeBlock&)>;

// Puts a block in its place, and returns the largest entry that has none.
double store_block(const DegreeBlock& block, const TensorLayout& layout, double* tensor);

// C(n, p), by degree d and order m: the expansion of p_(d-2n, m, n) in the chain functions.
using ChainMatrices = std::vector<std::vector<Grid2<>>>;

// K^l(n, n'), by l: the collision operator on the Burnett polynomials of the relative velocity,
// with n the trial function. It is scaled to K^2(0, 0) = -2. One gas needs only even l.
using RelativeOperator = std::vector<Grid2<>>;

// No bit of an entry depends on either limit of the degrees.
struct CircularSums {
  // The blocks have d, d2 <= degree and d1 <= first_degree. With first_degree = 0 they are the
  // linearised operator alone.
  int degree, first_degree;
  Pairing pairing;
  ChainMatrices chain;  // for d <= degree + first_degree, and l and m up to degree
  // U(i, j, c): the share of h_c(G) h_(i+j-c)(g) in h_i(v) h_j(w), where G is the centre of mass of
  // the velocities v and w of the two species, and g their difference.
  Grid3 rotation;
  RelativeOperator relative;  // for trial degrees up to degree + first_degree

  // Each task gives blocks of its own, with the rows of the species `side`.
  int tasks() const { return degree / 2 + (degree + first_degree) / 2 + 1; }
  void compute(int task, int side, const BlockSink& sink) const;

  // gamma^m(p_test, p) between two degrees of equal parity.
  Grid2<> gamma(int trial, int test, int m) const;
};

}  // namespace burnett::table
