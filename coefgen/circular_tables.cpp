#include "circular_tables.hpp"

#include <algorithm>

#include "real.hpp"
#include "table/image.hpp"

namespace burnett::coefgen {
namespace {

// T(n, i) = (-1)^n sqrt(n! / Gamma(n + l + 3/2)) binom(s/2, n - i) sqrt(Gamma(l + 3/2 + s/2 + i) /
// i!), the Cholesky factor of the matrix of |g|^s between Laguerre polynomials.
Grid2<Real> speed_factor(double omega, int l, int count) {
  const Real half_s = 1 - Real(omega);
  const std::vector<Real> binomial = binomials(half_s, count);
  std::vector<Real> row_scale{1 / sqrt(tgamma(Real(l + 1.5)))};
  std::vector<Real> column_scale{sqrt(tgamma(l + 1.5 + half_s))};
  for (int k = 1; k < count; ++k) {
    row_scale.push_back(-row_scale.back() * sqrt(k / Real(k + l + 0.5)));
    column_scale.push_back(column_scale.back() * sqrt((k + l + 0.5 + half_s) / k));
  }
  Grid2<Real> factor(count, count);
  for (int n = 0; n < count; ++n) {
    for (int i = 0; i <= n; ++i) factor(n, i) = row_scale[n] * binomial[n - i] * column_scale[i];
  }
  return factor;
}

std::vector<Real> root_factorials(int last) {
  std::vector<Real> roots;
  for (int n = 0; n <= last; ++n) roots.push_back(sqrt(factorial(n)));
  return roots;
}

// A homogeneous polynomial in z = c_x and w = (c_y^2 + c_z^2)/2, by powers of w.
using Polynomial = std::vector<Real>;

// The solid harmonic (l, m) without its factor (c_y + i c_z)^m.
Polynomial solid_harmonic(int l, int m) {
  Polynomial harmonic;
  for (int k = 0; 2 * k <= l - m; ++k) {
    const Real divisor = factorial(k) * factorial(m + k) * factorial(l - m - 2 * k);
    harmonic.push_back(parity_sign(k) / ldexp(divisor, k));
  }
  return harmonic;
}

// Multiplies by -|c|^2 = -(z^2 + 2w), which raises n by one.
void raise(Polynomial& polynomial) {
  polynomial.emplace_back(0);
  for (std::size_t p = polynomial.size() - 1; p > 0; --p) {
    polynomial[p] = -(polynomial[p] + 2 * polynomial[p - 1]);
  }
  polynomial[0] = -polynomial[0];
}

Grid2<> relative_block(const Scattering& scattering, int l, int trial_degree, int test_degree) {
  Grid2<> result((trial_degree - l) / 2 + 1, (test_degree - l) / 2 + 1);
  const Grid2<Real> factor = speed_factor(scattering.omega, l, result.rows());
  const Real unit = speed_factor(scattering.omega, 2, 1)(0, 0);
  const Real scale = -2 / (unit * unit) * scattering.integrals[l] / scattering.integrals[2];
  for (int n = 0; n < result.rows(); ++n) {
    for (int n_test = 0; n_test < result.columns(); ++n_test) {
      Real sum = 0;
      for (int i = 0; i <= std::min(n, n_test); ++i) sum += factor(n, i) * factor(n_test, i);
      result(n, n_test) = rounded(scale * sum);
    }
  }
  return result;
}

}  // namespace

table::RelativeOperator relative_operator(const Scattering& scattering, int trial_degree,
                                          int test_degree, Pairing pairing) {
  const int step = pairing == Pairing::like ? 2 : 1;
  table::RelativeOperator relative(test_degree + 1);
  for (int l = step; l <= test_degree; l += step)
    relative[l] = relative_block(scattering, l, trial_degree, test_degree);
  return relative;
}

// An orthogonal polynomial is fixed by its terms of highest degree, and those of a chain function
// are one monomial, z^i w^p (c_y + i c_z)^m / sqrt(i! p! (p + m)!). So C is read off the leading
// terms of the Burnett polynomial.
table::ChainMatrices chain_matrices(int max_degree, int max_l, Pairing pairing) {
  table::ChainMatrices matrices(max_degree + 1);
  for (int d = 0; d <= max_degree; ++d) {
    for (int m = 0; m <= std::min(d, max_l); ++m) {
      matrices[d].emplace_back(table::chain_matrix_size(d, m), table::chain_matrix_size(d, m));
    }
  }
  const std::vector<Real> root = root_factorials(max_degree);
  for (int l = 0; l <= max_l; ++l) {
    for (int m = 0; m <= l; ++m) {
      Polynomial leading = solid_harmonic(l, m);
      const int last_degree = l % 2 == 0 || pairing == Pairing::unlike ? max_degree : max_l;
      for (int n = 0, d = l; d <= last_degree; ++n, d += 2, raise(leading)) {
        Polynomial row = leading;
        Real norm = 0;
        for (int p = 0; p < std::ssize(row); ++p) {
          row[p] *= root[d - m - 2 * p] * root[p] * root[p + m];
          norm += row[p] * row[p];
        }
        const Real scale = 1 / sqrt(norm);
        for (int p = 0; p < std::ssize(row); ++p) matrices[d][m](n, p) = rounded(row[p] * scale);
      }
    }
  }
  return matrices;
}

std::vector<double> chain_section(const table::ChainMatrices& matrices, int first, int last) {
  std::vector<double> section;
  for (int d = first; d <= last; ++d) {
    for (const Grid2<>& matrix : matrices[d]) {
      section.insert(section.end(), matrix.values().begin(), matrix.values().end());
    }
  }
  return section;
}

// With a = C/S, v^i w^j = S^(i+j) (a G + g)^i (G - a g)^j. For equal masses the coefficients are
// exact integers.
Grid3 pair_rotation(int degree, int first_degree, double mass_ratio) {
  const std::vector<Real> root = root_factorials(2 * degree);
  const Real a = sqrt(Real(mass_ratio));
  Grid3 rotation(degree + 1, degree + 1, 2 * degree + 1);
  for (int i = 0; i <= degree; ++i) {
    std::vector<Real> by_power = binomials(i, i);  // of G
    for (int c = 1; c <= i; ++c) by_power[c] *= pow(a, c);
    for (int j = 0; j <= (i <= first_degree ? degree : 0); ++j) {
      const Real scale = 1 / (sqrt(pow(1 + Real(mass_ratio), i + j)) * root[i] * root[j]);
      for (int c = 0; c <= i + j; ++c) {
        rotation(i, j, c) = rounded(by_power[c] * root[c] * root[i + j - c] * scale);
      }
      by_power.emplace_back(0);
      for (int c = i + j + 1; c > 0; --c) by_power[c] = by_power[c - 1] - a * by_power[c];
      by_power[0] *= -a;
    }
  }
  return rotation;
}

}  // namespace burnett::coefgen
