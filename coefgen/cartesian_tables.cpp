// The names are the paper's. Its 2/(eta - 1) is written omega - 1/2, which serves every model.
#include "cartesian_tables.hpp"

#include <algorithm>
#include <boost/math/constants/constants.hpp>

#include "csv_writer.hpp"
#include "parallel.hpp"
#include "real.hpp"

namespace burnett::coefgen {
namespace {

using boost::math::constants::pi;

Real factorials(const Triple& k) {
  return factorial(k[0]) * factorial(k[1]) * factorial(k[2]);
}

// K_mn^kl, as K[k - 2m](m, n). The paper's Gamma(4 - 2(eta - 1)) is a misprint.
std::vector<Grid2<Real>> make_k(const Scattering& scattering, int degree) {
  const Real e = Real(scattering.omega) - 0.5;
  const Real a2 = -pow(Real(2), e) * scattering.integrals[2] / 3;
  const Real constant = 5 / (pow(Real(4), 1.5 - e) * sqrt(pi<Real>()) * a2 * tgamma(4 - e));
  const std::vector<Real> binomial = binomials(0.5 - e, degree);
  std::vector<Grid2<Real>> k_table;
  for (int order = 0; order <= degree; ++order) {
    const Real scale = pow(Real(2), 1 - e + order) * tgamma(order + 2 - e) * constant *
                       scattering.integrals[order];
    Grid2<Real>& k = k_table.emplace_back((2 * degree - order) / 2 + 1, (degree - order) / 2 + 1);
    for (int i = 0; i < k.columns(); ++i) {
      const Real weight = scale * binomials(order + i + 1 - e, i)[i];
      for (int m = i; m < k.rows(); ++m) {
        for (int n = i; n < k.columns(); ++n) {
          k(m, n) += parity_sign(m + n) * weight * binomial[m - i] * binomial[n - i];
        }
      }
    }
  }
  return k_table;
}

// The coefficients of S_k(v, w) = (|v| |w|)^k P_k(cos angle), by Legendre's recurrence.
ParityTable<Real> make_s(int degree) {
  const std::vector<Triple> axes = triples(1, 1);
  ParityTable<Real> s(degree, degree);
  s({0, 0, 0}, {0, 0, 0}) = 1;
  for (const Triple& k : triples(0, degree - 1)) {
    const int n = total(k);
    for (const Triple& l : triples_like(k, n, n)) {
      // This term of S_n is complete. Pass it on to S_(n+1) and S_(n+2).
      const Real times_dot = s(k, l) * (2 * n + 1) / (n + 1);
      const Real times_norms = s(k, l) * (n + 1) / (n + 2);
      for (const Triple& axis : axes) {
        s(shifted(k, 1, axis), shifted(l, 1, axis)) += times_dot;
        if (n + 2 > degree) continue;
        for (const Triple& other : axes) {
          s(shifted(k, 2, axis), shifted(l, 2, other)) -= times_norms;
        }
      }
    }
  }
  return s;
}

// C_m^k = radial(|k|, |m|) k1! k2! k3! / (m1! m2! m3!). The paper prints a single factorial for the
// double one in the denominator.
class CTable {
 public:
  explicit CTable(int degree) : radial_(2 * degree + 1, degree + 1) {
    std::vector<Real> odd_factorial{1};
    for (int n = 1; n <= 2 * degree; ++n) {
      odd_factorial.push_back(odd_factorial.back() * (2 * n + 1));
    }
    for (int k = 0; k <= 2 * degree; ++k) {
      for (int m = 0; 2 * m <= k; ++m) {
        radial_(k, m) = parity_sign(m) * 4 * pi<Real>() * factorial(m) / odd_factorial[k - m];
      }
    }
    for (const Triple& m : triples(0, degree)) inverse_.push_back(1 / factorials(m));
  }

  const Real& radial(int k, int m) const { return radial_(k, m); }
  const Real& inverse_factorials(const Triple& m) const { return inverse_[rank(m)]; }
  Real operator()(const Triple& k, const Triple& m) const {
    return radial(total(k), total(m)) * factorials(k) * inverse_factorials(m);
  }

 private:
  Grid2<Real> radial_;
  std::vector<Real> inverse_;
};

// Calls store(k, gamma_k^l) for every k of one l. With kappa = k - 2m, the sum over n needs only
// kappa, and K only the total of k, so the sixfold sum is done as two threefold ones.
template <typename Store>
void gamma_column(const Triple& l, int degree, const std::vector<Grid2<Real>>& k_table,
                  const ParityTable<Real>& s, const CTable& c, Store store) {
  const std::vector<Triple> kappas = triples_like(l, 0, total(l));  // ranked as their halves are
  std::vector<Real> over_n(kappas.size(), Real(0));
  for_each_half(l, [&](const Triple& n) {
    const Triple lambda = shifted(l, -2, n);
    const int order = total(lambda);
    const Real weight = (2 * order + 1) * c(l, n);
    for (const Triple& kappa : triples_like(l, order, order)) {
      over_n[rank(halved(kappa))] += weight * s(kappa, lambda);
    }
  });

  std::vector<Real> weighted(kappas.size());
  Real term;
  for (int k_total = total(l) % 2; k_total <= 2 * degree; k_total += 2) {
    for (std::size_t i = 0; i < kappas.size() && total(kappas[i]) <= k_total; ++i) {
      const int order = total(kappas[i]);
      const int m = (k_total - order) / 2;
      weighted[i] = over_n[i] * c.radial(k_total, m) * k_table[order](m, (total(l) - order) / 2);
    }
    for (const Triple& k : triples_like(l, k_total, k_total)) {
      Real sum = 0;
      for_each_half(k, [&](const Triple& m) {
        if (k_total - 2 * total(m) > total(l)) return;
        sum += multiply(term, weighted[rank(shifted(halved(k), -1, m))], c.inverse_factorials(m));
      });
      store(k, sum * factorials(k));
    }
  }
}

Grid3 make_a(int degree) {
  Grid3 a(degree + 1, degree + 1, degree + 1);
  for (int i = 0; i <= degree; ++i) {
    for (int j = 0; j <= degree; ++j) {
      const std::vector<Real> of_i = binomials(i, i);
      const std::vector<Real> of_j = binomials(j, j);
      for (int i_new = 0; i_new <= std::min(i + j, degree); ++i_new) {
        Real sum = 0;
        for (int s = std::max(0, i_new - j); s <= std::min(i_new, i); ++s) {
          sum += parity_sign(j - i_new + s) * of_i[s] * of_j[i_new - s];
        }
        a(i, j, i_new) = rounded(sum / sqrt(ldexp(Real(1), i + j)));
      }
    }
  }
  return a;
}

// The paper's recursion for C_lmn^k is misprinted. It is k1! k2! k3! times the coefficient of v^k
// in the leading part of p_l0n, a multiple of |v|^(2n) S_l(v, e_x).
HermiteExpansion make_expansion(int d, const ParityTable<Real>& s) {
  const std::vector<Triple> terms = triples_like({d, 0, 0}, d, d);
  const int count = static_cast<int>(terms.size());
  HermiteExpansion expansion{terms, {d / 2 + 1, count}, {d / 2 + 1, count}};
  for (int n = 0, l = d; l >= 0; ++n, l -= 2) {
    const Real scale = parity_sign(n) * sqrt(ldexp(sqrt(pi<Real>()), -1 - d) * (2 * l + 1) *
                                             factorial(n) / tgamma(Real(n + l + 1.5)));
    for (int t = 0; t < count; ++t) {
      Real sum = 0;
      for_each_half(terms[t], [&](const Triple& m) {
        if (total(m) == n) sum += s(shifted(terms[t], -2, m), {l, 0, 0}) / factorials(m);
      });
      expansion.trial(n, t) = rounded(scale * sum);
      expansion.test(n, t) = rounded(scale * sum * factorials(terms[t]));
    }
  }
  return expansion;
}

Real gamma_scale(const Triple& l) {
  return 1 / (8 * pi<Real>() * sqrt(pi<Real>()) * factorials(l));
}

void dump(const std::filesystem::path& folder, int degree, const std::vector<Grid2<Real>>& k_table,
          const ParityTable<Real>& s, const CTable& c, const ParityTable<double>& gamma) {
  CsvWriter k_file(folder / "K.csv", "k,l,m,n,K");
  for (int order = 0; order <= degree; ++order) {
    k_table[order].for_each([&](int m, int n, const Real& value) {
      k_file.row({order + 2 * m, order + 2 * n, m, n}, rounded(value));
    });
  }
  CsvWriter c_file(folder / "C.csv", "k1,k2,k3,m1,m2,m3,C");
  for (const Triple& k : triples(0, 2 * degree)) {
    for_each_half(k, [&](const Triple& m) {
      c_file.row({k[0], k[1], k[2], m[0], m[1], m[2]}, rounded(c(k, m)));
    });
  }
  CsvWriter s_file(folder / "S.csv", "k1,k2,k3,l1,l2,l3,S");
  CsvWriter gamma_file(folder / "gamma.csv", "k1,k2,k3,l1,l2,l3,gamma");
  for (const Triple& l : triples(0, degree)) {
    const double scale = rounded(gamma_scale(l));
    for (const Triple& k : triples_like(l, 0, 2 * degree)) {
      const std::initializer_list<int> indices{k[0], k[1], k[2], l[0], l[1], l[2]};
      if (total(k) == total(l)) s_file.row(indices, rounded(s(k, l)));
      gamma_file.row(indices, gamma(k, l) / scale);
    }
  }
  for (CsvWriter* file : {&k_file, &c_file, &s_file, &gamma_file}) file->publish();
}

}  // namespace

CartesianTables cartesian_tables(const Scattering& scattering, int degree,
                                 const RouteOptions& options) {
  const std::vector<Grid2<Real>> k_table = make_k(scattering, degree);
  const ParityTable<Real> s = make_s(degree);
  const CTable c(degree);

  CartesianTables tables{{2 * degree, degree}, make_a(degree), {}};
  for (int d = 0; d <= degree; ++d) tables.expansions.push_back(make_expansion(d, s));
  const std::vector<Triple> columns = triples(0, degree);
  run_tasks("gamma", static_cast<int>(columns.size()), options.progress, [&](int task) {
    const Triple& l = columns[task];
    const Real scale = gamma_scale(l);
    gamma_column(l, degree, k_table, s, c, [&](const Triple& k, const Real& gamma) {
      tables.scaled_gamma(k, l) = rounded(gamma * scale);
    });
  });
  if (!options.dump.empty()) dump(options.dump, degree, k_table, s, c, tables.scaled_gamma);
  return tables;
}

}  // namespace burnett::coefgen
