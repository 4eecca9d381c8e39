// The tensor, against mathematics, the other route and the independent prototype. Entries are of
// order one, so absolute tolerances of 1e-14 leave room for some tens of roundings.
#include <algorithm>
#include <cmath>
#include <map>

#include "export.hpp"
#include "modes.hpp"
#include "support/near.hpp"
#include "tables.hpp"

namespace burnett::test {
namespace {

// Over the entries of the smaller table, `a`.
double largest_difference(const table::CollisionTable& a, const table::CollisionTable& b) {
  double largest = 0;
  std::size_t compared = 0;
  coefgen::for_each_triple(a.degree(), [&](coefgen::Mode row, coefgen::Mode p, coefgen::Mode q) {
    const double difference = std::abs(a.entry(row.l, row.n, p.l, p.n, q.l, q.n) -
                                       b.entry(row.l, row.n, p.l, p.n, q.l, q.n));
    if (std::isnan(difference) || difference > largest) largest = difference;
    ++compared;
  });
  REQUIRE(compared >= a.tensor().size());
  return largest;
}

std::vector<int> indices(const std::vector<std::string>& row) {
  std::vector<int> values;
  for (std::size_t i = 0; i + 1 < row.size(); ++i) values.push_back(std::stoi(row[i]));
  return values;
}

}  // namespace

TEST_CASE("the two routes agree" * doctest::test_suite("slow")) {
  for (const table::GasModel& model :
       {eta10, table::GasModel::hard_sphere(), argon, table::GasModel::inverse_power_law(3.1)}) {
    CAPTURE(table::describe(model));
    const int degree = model.kind == table::GasModel::Kind::vss ? 11 : 10;
    CHECK(largest_difference(make_table(model, degree, coefgen::Route::cartesian),
                             make_table(model, degree)) < 1e-14);
  }
}

TEST_CASE("both routes give the prototype's tensors of degree 6, and nothing besides") {
  const std::map<std::string, table::GasModel> files{
      {"tensor_eta10_M0_6.csv", eta10},
      {"tensor_hard_sphere_M0_6.csv", table::GasModel::hard_sphere()}};
  for (const auto& file : files) {
    for (const coefgen::Route route : {coefgen::Route::circular, coefgen::Route::cartesian}) {
      const table::CollisionTable table = make_table(file.second, 6, route);
      std::vector<double> expected(table.tensor().size());
      for (const auto& row : reference_rows(file.first)) {
        const std::vector<int> i = indices(row);
        expected[table.layout().position(i[0], i[1], i[2], i[3], i[4], i[5]).value()] =
            std::stod(row.back());
      }
      for (std::size_t i = 0; i < expected.size(); ++i) {
        CHECK_NEAR(table.tensor()[i], expected[i], 1e-14);
      }
    }
  }
}

TEST_CASE("the prototype's sample of the complex tensor of degree 20" *
          doctest::test_suite("slow")) {
  const table::CollisionTable table = make_table(eta10, 20);
  for (const auto& row : reference_rows("tensor_eta10_M0_20_sample.csv")) {
    const std::vector<int> i = indices(row);
    const double axial = table.entry(i[0], i[2], i[3], i[5], i[6], i[8]);
    CHECK_NEAR(axial * coefgen::order_factor(i[0], i[3], i[4], i[6], i[7]), std::stod(row.back()),
               1e-14);
  }
}

TEST_CASE("no bit of a table depends on its degree") {
  const table::CollisionTable large = make_table(argon, 17);
  for (const int degree : {2, 3, 8, 13}) {
    const table::CollisionTable small = make_table(argon, degree);
    CHECK(largest_difference(small, large) == 0);
    CHECK(small.spectral_radius(degree) == large.spectral_radius(degree));
    CHECK(small.true_viscosity_ratio() == large.true_viscosity_ratio());
    const auto chain = small.chain_matrix(degree, 0);
    REQUIRE(!chain.empty());
    CHECK(std::ranges::equal(chain, large.chain_matrix(degree, 0)));
  }
}

// f_00n = sqrt((3/2)_n / n!) (1 - n) tau^n with tau proportional to exp(-t/3).
TEST_CASE("the BKW distribution solves the equation of Maxwell molecules" *
          doctest::test_suite("slow")) {
  const table::CollisionTable table = make_table(table::GasModel::inverse_power_law(5), 24);
  std::vector<double> f;
  double scale = 1;
  for (int n = 0; n <= 12; ++n) {
    f.push_back(scale * (1 - n));
    scale *= 0.4 * std::sqrt((n + 1.5) / (n + 1));
  }
  for (int n = 0; n <= 12; ++n) {
    double rate = 0;
    for (int n1 = 0; n1 <= 12; ++n1) {
      for (int n2 = 0; n2 <= 12; ++n2) rate += table.entry(0, n, 0, n1, 0, n2) * f[n1] * f[n2];
    }
    CHECK_RELATIVE(rate, -n / 3.0 * f[n], 1e-14);
  }
}

TEST_CASE("chain matrices expand the Burnett polynomials, signs included") {
  const table::CollisionTable table = make_table(table::GasModel::hard_sphere(), 12);
  const double x = 0.7;  // c_x
  const double r = 1.1;  // the rest of c, at azimuth 0
  const double c2 = x * x + r * r;
  const auto factorial = [](double n) { return std::tgamma(n + 1); };
  const auto laguerre = [&](int n, double a, double t) {
    double sum = 0;
    for (int k = 0; k <= n; ++k) {
      sum += std::pow(-t, k) / (factorial(k) * factorial(n - k) * factorial(a + k));
    }
    return sum * factorial(n + a);
  };
  // Both sides leave out the same factor sqrt(2 - delta_m0).
  const auto chain_function = [&](int i, int p, int m) {
    return std::hermite(i, x / std::sqrt(2)) / std::sqrt(std::pow(2, i + m) * factorial(i)) *
           std::pow(-1, p) * std::sqrt(factorial(p) / factorial(p + m)) *
           laguerre(p, m, r * r / 2) * std::pow(r, m);
  };
  const auto burnett_polynomial = [&](int l, int m, int n) {
    const double norm = std::pow(2, -1 - l) * factorial(-0.5) * factorial(n) * (2 * l + 1) *
                        factorial(l - m) / (factorial(n + l + 0.5) * factorial(l + m));
    return std::sqrt(norm * std::pow(c2, l)) * laguerre(n, l + 0.5, c2 / 2) *
           std::assoc_legendre(l, m, x / std::sqrt(c2));  // which has no Condon-Shortley sign
  };
  for (int d = 0; d <= table.degree(); ++d) {
    for (int m = 0; m <= d; ++m) {
      const int side = (d - m) / 2 + 1;
      for (int n = 0; n < side; ++n) {
        double sum = 0;
        for (int p = 0; p < side; ++p) {
          sum += table.chain_matrix(d, m)[n * side + p] * chain_function(d - m - 2 * p, p, m);
        }
        CHECK_NEAR(sum, burnett_polynomial(d - 2 * n, m, n), 1e-13);  // the Laguerre sums cancel
      }
    }
  }
}

}  // namespace burnett::test
