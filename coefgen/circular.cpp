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
#include "circular.hpp"

#include <algorithm>

#include "circular_tables.hpp"
#include "csv_writer.hpp"
#include "parallel.hpp"

namespace burnett::coefgen {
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

class CircularRoute {
 public:
  CircularRoute(const Scattering& scattering, int degree, int first_degree)
      : degree_(degree),
        first_degree_(first_degree),
        pair_degree_(degree + first_degree),
        chain_(pair_degree_, degree),
        rotation_(pair_rotation(first_degree, degree)),
        test_rotation_(pair_rotation(degree, 0)),
        relative_(degree + 1) {
    for (int l = 2; l <= degree; l += 2) {
      relative_[l] = relative_operator(scattering, l, pair_degree_, degree);
    }
  }

  void compute(int excess, const BlockSink& sink) const {
    const int first = std::max(0, -excess);
    const int last = std::min(degree_, pair_degree_ - excess);
    Gammas gammas(last + 1);
    std::vector<Grid3> transverse(last + 1);
    for (int d = first; d <= last; ++d) {
      for (int m = 0; d % 2 == 0 && m <= std::min(d, d + excess); ++m) {
        gammas[d].push_back(gamma(d + excess, d, m));
      }
      transverse[d] = transverse_sum(gammas, d + excess, d);
      const int pair = d + excess;
      for (int d1 = std::max(0, pair - degree_); d1 <= std::min(first_degree_, pair / 2); ++d1) {
        const int d2 = pair - d1;
        Grid3 values = axial_sum(transverse, d, d1, d2);
        for (const int index : {d, d1, d2}) values = transform_first(chain_(index, 0), values);
        sink({d, d1, d2, std::move(values)});
      }
    }
  }

  void dump(const std::filesystem::path& folder) const {
    CsvWriter k_file(folder / "K.csv", "l,n,n_test,K");
    for (int l = 2; l <= degree_; l += 2) {
      relative_[l].for_each([&](int n, int n_test, double k) { k_file.row({l, n, n_test}, k); });
    }
    CsvWriter c_file(folder / "C.csv", "l,m,n,p,C");
    CsvWriter gamma_file(folder / "gamma.csv", "m,i,p,i_test,p_test,gamma");
    for (int d = 0; d <= pair_degree_; ++d) {
      for (int m = 0; m <= std::min(d, degree_); ++m) {
        chain_(d, m).for_each([&](int n, int p, double c) { c_file.row({d - 2 * n, m, n, p}, c); });
        for (int test = m + m % 2; d % 2 == 0 && test <= degree_; test += 2) {
          gamma(d, test, m).for_each([&](int p_test, int p, double value) {
            gamma_file.row({m, d - m - 2 * p, p, test - m - 2 * p_test, p_test}, value);
          });
        }
      }
    }
    for (CsvWriter* file : {&k_file, &c_file, &gamma_file}) file->publish();
  }

 private:
  using Gammas = std::vector<std::vector<Grid2<>>>;  // of one excess, by test degree and m

  // gamma^m(p_test, p) between two even degrees. Odd l is left out: it is the part of the tensor
  // that is antisymmetric in the two trial functions.
  Grid2<> gamma(int trial, int test, int m) const {
    const Grid2<>& trial_chain = chain_(trial, m);
    const Grid2<>& test_chain = chain_(test, m);
    Grid2<> result(test_chain.columns(), trial_chain.columns());
    for (int l = std::max(2, m + m % 2); l <= std::min(trial, test); l += 2) {
      const int n = (trial - l) / 2;
      const int n_test = (test - l) / 2;
      for (int p_test = 0; p_test < result.rows(); ++p_test) {
        const double weight = relative_[l](n, n_test) * test_chain(n_test, p_test);
        for (int p = 0; p < result.columns(); ++p) result(p_test, p) += weight * trial_chain(n, p);
      }
    }
    return result;
  }

  // H(r, p, q), where trial = i' + 2 (p + q) and test = k' + 2r. Zero where i' would be negative.
  Grid3 transverse_sum(const Gammas& gammas, int trial, int test) const {
    Grid3 h(test / 2 + 1, first_degree_ / 2 + 1, degree_ / 2 + 1);
    for (int r = 0; r < h.layers(); ++r) {
      for (int p = 0; p < h.rows(); ++p) {
        for (int q = 0; q < h.columns() && 2 * (p + q) <= trial; ++q) {
          double sum = 0;
          for (int a = 0; a <= std::min(r, p + q); ++a) {
            // The sum is symmetric in a and b, and gamma lives on even degrees.
            double inner = 0;
            for (int b = (test + a) % 2; b <= a; b += 2) {
              inner += (b == a ? 1 : 2) * rotation_(p, q, b) * test_rotation_(r, 0, b) *
                       gammas[test - a - b][a - b](r - a, p + q - a);
            }
            sum += rotation_(p, q, a) * test_rotation_(r, 0, a) * inner;
          }
          h(r, p, q) = sum;
        }
      }
    }
    return h;
  }

  // B(r, p, q), with k = d - 2r, i = d1 - 2p and j = d2 - 2q.
  Grid3 axial_sum(const std::vector<Grid3>& transverse, int d, int d1, int d2) const {
    Grid3 b(d / 2 + 1, d1 / 2 + 1, d2 / 2 + 1);
    Grid2<> pair(b.rows(), b.columns());
    for (int c = 0; c <= std::min(d, d1 + d2); ++c) {
      for (int p = 0; p < b.rows(); ++p) {
        for (int q = 0; q < b.columns(); ++q) pair(p, q) = rotation_(d1 - 2 * p, d2 - 2 * q, c);
      }
      const Grid3& h = transverse[d - c];
      for (int r = 0; r < h.layers(); ++r) {
        const double weight = test_rotation_(d - 2 * r, 0, c);
        for (int p = 0; p < b.rows(); ++p) {
          for (int q = 0; q < b.columns(); ++q) b(r, p, q) += weight * pair(p, q) * h(r, p, q);
        }
      }
    }
    return b;
  }

  int degree_, first_degree_, pair_degree_;
  ChainMatrices chain_;
  Grid3 rotation_, test_rotation_;
  std::vector<Grid2<>> relative_;  // K, by l
};

}  // namespace

void circular_route(const Scattering& scattering, int degree, int first_degree,
                    const BlockSink& sink, const RouteOptions& options) {
  const CircularRoute route(scattering, degree, first_degree);
  if (!options.dump.empty()) route.dump(options.dump);
  const int lowest = -(degree / 2);
  const int highest = (degree + first_degree) / 2;
  run_tasks("tensor", highest - lowest + 1, options.progress,
            [&](int task) { route.compute(2 * (lowest + task), sink); });
}

}  // namespace burnett::coefgen
