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

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>

namespace burnett::table {
namespace {

// A run of a potential waits for these sums, so the two largest keep several of them in registers.
// They run past the end of a row to a whole number of lanes. What they write there is written over
// later, or lies in the slack at the end of a buffer.
constexpr int lanes = 4;
using Lanes = Eigen::Array<double, lanes, 1>;

int whole_lanes(int count) {
  return (count + lanes - 1) / lanes * lanes;
}

Grid2<> transposed_in_lanes(const Grid2<>& matrix) {
  Grid2<> result(matrix.columns(), whole_lanes(matrix.rows()));
  matrix.for_each([&](int n, int i, double value) { result(i, n) = value; });
  return result;
}

// result(jk, n) = sum_i transposed(i, n) values(i, jk), for `count` values. Three of these
// transform every index of a block and restore their order.
void transform_first(const Grid2<>& transposed, int count, const double* values, double* result) {
  const int size = transposed.rows(), plane = count / size;
  for (int jk = 0; jk < plane; jk += lanes) {
    for (int n = transposed.columns() - lanes; n >= 0; n -= lanes) {
      std::array<Lanes, lanes> sums{Lanes::Zero(), Lanes::Zero(), Lanes::Zero(), Lanes::Zero()};
      for (int i = 0; i < size; ++i) {
        const Lanes weights = Lanes::Map(&transposed(i, n));
        for (int row = 0; row < lanes; ++row) sums[row] += weights * values[i * plane + jk + row];
      }
      for (int row = 0; row < lanes; ++row) Lanes::Map(result + (jk + row) * size + n) = sums[row];
    }
  }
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
  Grid3 h(test / 2 + 1, sums.first_degree / 2 + 1, whole_lanes(sums.degree / 2 + 1));
  std::vector<double> row(h.layers());  // gamma, by b
  for (int r = 0; r < h.layers(); ++r) {
    const double* weights = &tested(r, 0);
    for (int both = 0; 2 * both <= trial; ++both) {  // p + q
      const int first_p = std::max(0, both - sums.degree / 2),
                last_p = std::min(both, h.rows() - 1);
      for (int a = 0; a <= std::min(r, both); ++a) {
        // The sum is symmetric in a and b.
        const int first_b = (test + a) & (step - 1);
        for (int b = first_b; b <= a; b += step) {
          row[b] = (b == a ? 1 : 2) * gammas[test - a - b][a - b](r - a, both - a);
        }
        for (int p = first_p; p <= last_p; ++p) {
          const double* rotation = &sums.rotation(p, both - p, 0);
          double inner = 0;
          for (int b = first_b; b <= a; b += step) inner += rotation[b] * weights[b] * row[b];
          h(r, p, both - p) += rotation[a] * weights[a] * inner;
        }
      }
    }
  }
  return h;
}

// B(r, p, q), with k = d - 2r, i = d1 - 2p and j = d2 - 2q.
void axial_sum(const Grid3& rotation, const Grid2<>& tested, const std::vector<Grid3>& transverse,
               const DegreeBlock& block, double* b) {
  const auto& [d, d1, d2, shape] = block;
  const int last_c = std::min(d, d1 + d2), columns = shape.columns();
  std::array<Lanes, max_table_degree + 1> pair;  // U[c;i,j], by c
  std::fill_n(pair.begin(), last_c + 1, Lanes::Zero());
  for (int q = whole_lanes(columns) - lanes; q >= 0; q -= lanes) {
    for (int p = 0; p < shape.rows(); ++p) {
      for (int lane = 0; lane < std::min(lanes, columns - q); ++lane) {
        const double* shares = &rotation(d1 - 2 * p, d2 - 2 * (q + lane), 0);
        for (int c = 0; c <= last_c; ++c) pair[c][lane] = shares[c];
      }
      for (int r = 0; r < shape.layers(); ++r) {
        const double* weights = &tested(d - 2 * r, 0);
        Lanes sum = Lanes::Zero();
        for (int c = 0; c <= std::min(last_c, d - 2 * r); ++c) {
          sum += weights[c] * pair[c] * Lanes::Map(&transverse[d - c](r, p, q));
        }
        double* target = b + (r * shape.rows() + p) * columns + q;
        for (int lane = 0; lane < lanes; ++lane) {
          if (q + lane < columns) target[lane] = sum[lane];
        }
      }
    }
  }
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
  std::vector<Grid2<>> transforms;
  for (int d = 0; d <= degree; ++d) transforms.push_back(transposed_in_lanes(chain[d][0]));
  const int side_length = degree / 2 + 1;
  std::vector<double> values(side_length * (side_length * side_length + lanes) + lanes),
      spare = values;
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
      DegreeBlock block{d, d1, d2, Grid3(d / 2 + 1, d1 / 2 + 1, d2 / 2 + 1)};
      const int count = static_cast<int>(block.values.values().size());
      axial_sum(rotation, tested, transverse, block, values.data());
      for (const int index : {d, d1, d2}) {
        transform_first(transforms[index], count, values.data(), spare.data());
        values.swap(spare);
      }
      std::copy_n(values.data(), count, &block.values(0, 0, 0));
      sink(block);
    }
  }
}

double store_block(const DegreeBlock& block, const TensorLayout& layout, double* tensor) {
  // With equal degrees the block of one gas holds both orders, which differ in their rounding.
  const bool twice = layout.like() && block.d1 == block.d2;
  double dropped = 0;
  for (int n1 = 0; n1 < block.values.rows(); ++n1) {
    for (int n2 = twice ? n1 : 0; n2 < block.values.columns(); ++n2) {
      std::pair first(block.d1 - 2 * n1, n1), second(block.d2 - 2 * n2, n2);
      if (layout.like() && first > second) std::swap(first, second);
      const TensorBlock& matrix = layout.block(first.first, second.first);
      double* column = tensor + layout.pair(matrix, first.second, second.second);
      for (int n = 0, l = block.d; l >= 0; ++n, l -= 2) {
        const double value = block.values(n, n1, n2);
        const bool reached =
            l >= TensorLayout::first_l(matrix.l1, matrix.l2) && l <= matrix.l1 + matrix.l2;
        if (reached && n >= layout.first_colliding(l)) {
          column[layout.row_offset(matrix, l, n)] = value;
        } else {
          dropped = std::max(dropped, std::abs(value));
        }
      }
    }
  }
  return dropped;
}

}  // namespace burnett::table
