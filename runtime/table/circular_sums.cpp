// Hu and Cai's Appendix B with the oscillator modes (x, +, -) in place of (x, y, z). A function
// with m = 0 has as many quanta in + as in -, so it has two indices, not three:
//
//   gamma^m[(i,p), (i',p')] = sum_l C^lmn[p] K^l[n,n'] C^lmn'[p'],
//   B[(k,r); (i,p), (j,q)]  = sum_c U[c;i,j] U[c;k,0] H[(k-c,r); i+j-c, p, q],
//   H[(k',r); i', p, q]     = sum_ab U[a;p,q] U[b;p,q] U[a;r,0] U[b;r,0]
//                             gamma^|a-b|[(i', p+q-max(a,b)), (k', r-max(a,b))],
//
// and A is B with C^l0n applied to each index. Every transform is orthogonal, so doubles suffice.
// The centre of mass takes equal quanta from both sides, so every step keeps the excess
// d1 + d2 - d of the trial degrees over the test degree. Each excess is therefore a task of its
// own, with a working set of a few megabytes. The loops are written out, not left to a library,
// to fix the order of each sum.
#include "table/circular_sums.hpp"

#include <algorithm>
#include <cmath>

namespace burnett::table {
namespace {

// result(j, k, n) = sum_i matrix(n, i) values(i, j, k). Three of these transform every index and
// restore their order.
Grid3 transform_first(const Grid2<>& matrix, const Grid3& values) {
  const int plane = values.rows() * values.columns();
  Grid3 result(values.rows(), values.columns(), matrix.rows());
  std::vector<double> sum(plane);
  for (int n = 0; n < matrix.rows(); ++n) {
    std::fill(sum.begin(), sum.end(), 0.0);
    for (int i = 0; i < values.layers(); ++i) {
      const double weight = matrix(n, i);
      const double* layer = &values(i, 0, 0);
      for (int jk = 0; jk < plane; ++jk) sum[jk] += weight * layer[jk];
    }
    double* target = &result(0, 0, n);
    for (int jk = 0; jk < plane; ++jk) target[jk * matrix.rows()] = sum[jk];
  }
  return result;
}

using Gammas = std::vector<std::vector<Grid2<>>>;  // of one excess, by test degree and m

// U[c;k,0] as (k, c), or U[c;0,k] if the test function is the second species'.
Grid2<> test_rotation(const CircularSums& sums, int side) {
  Grid2<> result(sums.degree + 1, sums.degree + 1);
  for (int k = 0; k <= sums.degree; ++k) {
    for (int c = 0; c <= k; ++c) {
      result(k, c) = side == 0 ? sums.rotation(k, 0, c) : sums.rotation(0, k, c);
    }
  }
  return result;
}

// H(r, p, q), where trial = i' + 2 (p + q) and test = k' + 2r. Zero where i' would be negative.
Grid3 transverse_sum(const CircularSums& sums, const Grid2<>& tested, const Gammas& gammas,
                     int trial, int test) {
  // For one gas, gamma lives on even degrees.
  const int step = sums.pairing == Pairing::like ? 2 : 1;
  Grid3 h(test / 2 + 1, sums.first_degree / 2 + 1, sums.degree / 2 + 1);
  for (int r = 0; r < h.layers(); ++r) {
    for (int p = 0; p < h.rows(); ++p) {
      for (int q = 0; q < h.columns() && 2 * (p + q) <= trial; ++q) {
        const double* rotation = &sums.rotation(p, q, 0);
        double sum = 0;
        for (int a = 0; a <= std::min(r, p + q); ++a) {
          // The sum is symmetric in a and b.
          double inner = 0;
          for (int b = (test + a) & (step - 1); b <= a; b += step) {
            inner += (b == a ? 1 : 2) * rotation[b] * tested(r, b) *
                     gammas[test - a - b][a - b](r - a, p + q - a);
          }
          sum += rotation[a] * tested(r, a) * inner;
        }
        h(r, p, q) = sum;
      }
    }
  }
  return h;
}

// B(r, p, q), with k = d - 2r, i = d1 - 2p and j = d2 - 2q.
Grid3 axial_sum(const Grid3& rotation, const Grid2<>& tested, const std::vector<Grid3>& transverse,
                int d, int d1, int d2) {
  Grid3 b(d / 2 + 1, d1 / 2 + 1, d2 / 2 + 1);
  Grid2<> pair(b.rows(), b.columns());
  for (int c = 0; c <= std::min(d, d1 + d2); ++c) {
    for (int p = 0; p < b.rows(); ++p) {
      for (int q = 0; q < b.columns(); ++q) pair(p, q) = rotation(d1 - 2 * p, d2 - 2 * q, c);
    }
    const Grid3& h = transverse[d - c];
    for (int r = 0; r < h.layers(); ++r) {
      const double weight = tested(d - 2 * r, c);
      for (int p = 0; p < b.rows(); ++p) {
        for (int q = 0; q < b.columns(); ++q) b(r, p, q) += weight * pair(p, q) * h(r, p, q);
      }
    }
  }
  return b;
}

}  // namespace

// For one gas odd l is left out: it is the part of the tensor that is antisymmetric in the two
// trial functions.
Grid2<> CircularSums::gamma(int trial, int test, int m) const {
  const Grid2<>& trial_chain = chain[trial][m];
  const Grid2<>& test_chain = chain[test][m];
  Grid2<> result(test_chain.columns(), trial_chain.columns());
  const int lowest = std::max(m, 1);
  for (int l = lowest + (lowest + test) % 2; l <= std::min(trial, test); l += 2) {
    const int n = (trial - l) / 2;
    const int n_test = (test - l) / 2;
    for (int p_test = 0; p_test < result.rows(); ++p_test) {
      const double weight = relative[l](n, n_test) * test_chain(n_test, p_test);
      for (int p = 0; p < result.columns(); ++p) result(p_test, p) += weight * trial_chain(n, p);
    }
  }
  return result;
}

void CircularSums::compute(int task, int side, const BlockSink& sink) const {
  const bool like = pairing == Pairing::like;
  const int excess = 2 * (task - degree / 2);
  const int first = std::max(0, -excess);
  const int last = std::min(degree, degree + first_degree - excess);
  const Grid2<> tested = test_rotation(*this, side);
  Gammas gammas(last + 1);
  std::vector<Grid3> transverse(last + 1);
  for (int d = first; d <= last; ++d) {
    const int pair = d + excess;
    for (int m = 0; (!like || d % 2 == 0) && m <= std::min(d, pair); ++m) {
      gammas[d].push_back(gamma(pair, d, m));
    }
    transverse[d] = transverse_sum(*this, tested, gammas, pair, d);
    const int last_d1 = std::min(first_degree, like ? pair / 2 : pair);
    for (int d1 = std::max(0, pair - degree); d1 <= last_d1; ++d1) {
      const int d2 = pair - d1;
      Grid3 values = axial_sum(rotation, tested, transverse, d, d1, d2);
      for (const int index : {d, d1, d2}) values = transform_first(chain[index][0], values);
      sink({d, d1, d2, std::move(values)});
    }
  }
}

double store_block(const DegreeBlock& block, const TensorLayout& layout, double* tensor) {
  // With equal degrees the block of one gas holds both orders, which differ in their rounding.
  const bool twice = layout.like() && block.d1 == block.d2;
  double dropped = 0;
  for (int n = 0; n < block.values.layers(); ++n) {
    for (int n1 = 0; n1 < block.values.rows(); ++n1) {
      for (int n2 = twice ? n1 : 0; n2 < block.values.columns(); ++n2) {
        const double value = block.values(n, n1, n2);
        const auto position =
            layout.position(block.d - 2 * n, n, block.d1 - 2 * n1, n1, block.d2 - 2 * n2, n2);
        if (position) {
          tensor[*position] = value;
        } else {
          dropped = std::max(dropped, std::abs(value));
        }
      }
    }
  }
  return dropped;
}

}  // namespace burnett::table
