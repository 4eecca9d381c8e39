// The last two steps of Appendix B, B and A. Up to the scale of each index they are orthogonal
// transforms of gamma, so they run in double. On purpose, no arithmetic is shared with the circular
// route: each is the other's check.
#include "cartesian.hpp"

#include <algorithm>
#include <cmath>

#include "cartesian_tables.hpp"
#include "parallel.hpp"

namespace burnett::coefgen {
namespace {

// (B_k^ij + B_k^ji) / 2. Exchanging i and j turns the sign of the terms with odd j1' + j2' + j3',
// so this is the paper's sum over the even ones. Its limit for i2' is misprinted there.
double symmetric_b(const CartesianTables& tables, const Triple& k, const Triple& i,
                   const Triple& j) {
  const Triple pair = shifted(i, 1, j);
  double sum = 0;
  for (int i1 = 0; i1 <= std::min(pair[0], k[0]); ++i1) {
    for (int i2 = 0; i2 <= std::min(pair[1], k[1]); ++i2) {
      double inner = 0;
      for (int i3 = (total(pair) + i1 + i2) % 2; i3 <= std::min(pair[2], k[2]); i3 += 2) {
        const Triple centre{i1, i2, i3};
        inner += tables.a(i[2], j[2], i3) *
                 tables.scaled_gamma(shifted(pair, -1, centre), shifted(k, -1, centre));
      }
      sum += tables.a(i[0], j[0], i1) * tables.a(i[1], j[1], i2) * inner;
    }
  }
  return sum / std::sqrt(1 << total(k));
}

// A = sum_kij C_l0n^k (C_l10n1^i / i!) (C_l20n2^j / j!) B_k^ij, one index at a time.
Grid3 burnett_block(const CartesianTables& tables, int d, int d1, int d2) {
  const HermiteExpansion& test = tables.expansions[d];
  const HermiteExpansion& first = tables.expansions[d1];
  const HermiteExpansion& second = tables.expansions[d2];
  Grid3 block(d / 2 + 1, d1 / 2 + 1, d2 / 2 + 1);
  for (int k = 0; k < std::ssize(test.terms); ++k) {
    Grid2<> over_ij(block.rows(), block.columns());
    for (int i = 0; i < std::ssize(first.terms); ++i) {
      std::vector<double> over_j(block.columns());
      for (int j = 0; j < std::ssize(second.terms); ++j) {
        const double b = symmetric_b(tables, test.terms[k], first.terms[i], second.terms[j]);
        for (int n2 = 0; n2 < block.columns(); ++n2) over_j[n2] += second.trial(n2, j) * b;
      }
      for (int n1 = 0; n1 < block.rows(); ++n1) {
        for (int n2 = 0; n2 < block.columns(); ++n2) {
          over_ij(n1, n2) += first.trial(n1, i) * over_j[n2];
        }
      }
    }
    for (int n = 0; n < block.layers(); ++n) {
      over_ij.for_each(
          [&](int n1, int n2, double sum) { block(n, n1, n2) += test.test(n, k) * sum; });
    }
  }
  return block;
}

}  // namespace

void cartesian_route(const Scattering& scattering, int degree, const BlockSink& sink,
                     const RouteOptions& options) {
  const CartesianTables tables = cartesian_tables(scattering, degree, options);
  const int side = degree + 1;
  run_tasks("tensor", side * side, options.progress, [&](int task) {
    const int d1 = task / side;
    const int d2 = task % side;
    if (d1 > d2) return;
    for (int d = (d1 + d2) % 2; d <= degree; d += 2) {
      sink({d, d1, d2, burnett_block(tables, d, d1, d2)});
    }
  });
}

}  // namespace burnett::coefgen
