// The small tables of the circular route. Their sums cancel, so they are computed in extended
// precision and rounded once. docs/tables.md has the formulas.
#pragma once

#include <vector>

#include "grid.hpp"
#include "scattering.hpp"

namespace burnett::coefgen {

// K^l(n, n'): the collision operator on the Burnett polynomials of the relative velocity, for even
// l >= 2, l + 2n <= trial_degree and l + 2n' <= test_degree. It is scaled to K^2(0, 0) = -2.
Grid2<> relative_operator(const Scattering& scattering, int l, int trial_degree, int test_degree);

// C(n, p) for each degree d and order m: the expansion of p_(d-2n, m, n) in the chain functions
// h_(d-m-2p) t_pm. Above degree max_l, only the rows with even l = d - 2n <= max_l are filled.
class ChainMatrices {
 public:
  ChainMatrices(int max_degree, int max_l);

  // For m <= min(d, max_l).
  const Grid2<>& operator()(int d, int m) const { return matrices_[d][m]; }

 private:
  std::vector<std::vector<Grid2<>>> matrices_;
};

// U(i, j, c), for i <= max_i and j <= max_j: the share of h_c(G) h_(i+j-c)(g) in h_i(v) h_j(w),
// where G = (v + w)/sqrt(2) and g = (v - w)/sqrt(2). Zero for c > i + j.
Grid3 pair_rotation(int max_i, int max_j);

}  // namespace burnett::coefgen
