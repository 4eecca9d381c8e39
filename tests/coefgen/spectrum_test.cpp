// The linearised operator: eigenvalues, spectral radii and transport coefficients.
#include <map>
#include <utility>

#include "modes.hpp"
#include "support/near.hpp"
#include "tables.hpp"
#include "verify.hpp"

namespace burnett::test {
namespace {

// A polynomial in x = cos(chi) as a series of Legendre polynomials.
using Series = std::vector<double>;

// Multiplies by (1 + x) / 2 = cos(chi/2)^2.
Series times_cosine_squared(const Series& series) {
  Series product(series.size() + 1);
  for (std::size_t k = 0; k < series.size(); ++k) {
    product[k] += series[k] / 2;
    product[k + 1] += series[k] / 2 * (k + 1) / (2 * k + 1);
    if (k > 0) product[k - 1] += series[k] / 2 * k / (2 * k + 1);
  }
  return product;
}

// c^(2n + l) P_l(c) with c = cos(chi/2), by Legendre's recurrence.
Series eigenvalue_integrand(int l, int n) {
  Series previous;
  Series current{1};
  for (int j = 0; j < l; ++j) {
    previous.resize(current.size());
    for (std::size_t k = 0; k < current.size(); ++k) {
      previous[k] = ((2 * j + 1) * current[k] - j * previous[k]) / (j + 1);
    }
    previous = std::exchange(current, times_cosine_squared(previous));
  }
  for (int j = 0; j < n; ++j) current = times_cosine_squared(current);
  return current;
}

}  // namespace

// Wang Chang and Uhlenbeck's eigenvalues are the integrals of b (F(x) + F(-x) - 1), F being the
// integrand above. Odd P_k drop out, and what is left is a sum of the I_k.
TEST_CASE("for Maxwell molecules the operator is diagonal, with the known eigenvalues" *
          doctest::test_suite("slow")) {
  const table::GasModel maxwell = table::GasModel::inverse_power_law(5);
  const table::CollisionTable table = make_table(maxwell, 20);
  const std::vector<double> integrals = coefgen::scattering_of(maxwell).integrals;
  const auto eigenvalue = [&](int l, int n) { return 2 * table.entry(l, n, 0, 0, l, n); };
  const auto exact = [&](int l, int n) {
    const Series series = eigenvalue_integrand(l, n);
    double sum = 0;
    for (std::size_t k = 2; k < series.size(); k += 2) sum += series[k] * integrals[k];
    return sum;
  };
  REQUIRE(coefgen::modes_up_to(20).size() == 11 * 11);
  for (const coefgen::Mode mode : coefgen::modes_up_to(20)) {
    CHECK_NEAR(eigenvalue(mode.l, mode.n), -exact(mode.l, mode.n) / exact(2, 0), 1e-13);
    for (int n = 0; n < mode.n; ++n) CHECK(table.entry(mode.l, mode.n, 0, 0, mode.l, n) == 0);
  }
  CHECK_NEAR(eigenvalue(2, 0), -1, 1e-15);
  CHECK_NEAR(eigenvalue(1, 1), -2.0 / 3, 1e-15);
  CHECK_NEAR(eigenvalue(3, 0), -1.5, 1e-15);
  CHECK_NEAR(eigenvalue(2, 1), -7.0 / 6, 1e-15);
}

TEST_CASE("spectral radii and transport ratios agree with the prototype's" *
          doctest::test_suite("slow")) {
  const std::map<std::string, table::CollisionTable> tables{
      {"eta=5", make_table(table::GasModel::inverse_power_law(5), 20)},
      {"eta=10", make_table(eta10, 20)},
      {"hard_sphere", make_table(table::GasModel::hard_sphere(), 20)},
      {"omega=0.81 alpha=1.4", make_table(argon, 20)}};
  for (const auto& row : reference_rows("spectral_radius.csv")) {
    const table::CollisionTable& table = tables.at(row[0]);
    const int M0 = std::stoi(row[1]);
    const table::LinearisedOperator cut(
        M0, [&](int l, int n, int n2) { return table.entry(l, n, 0, 0, l, n2); });
    // The file has 14 digits.
    CHECK_NEAR(table.spectral_radius(M0), std::stod(row[2]), 1e-13);
    CHECK_NEAR(cut.viscosity_ratio(), std::stod(row[3]), 1e-13);
    CHECK_NEAR(cut.conductivity_ratio(), std::stod(row[4]), 1e-13);
  }
}

TEST_CASE("hard spheres have their known viscosity and conductivity" *
          doctest::test_suite("slow")) {
  const table::CollisionTable table = make_table(table::GasModel::hard_sphere(), 24);
  const table::LinearisedOperator linearised(table.layout(), table.tensor());
  CHECK_NEAR(linearised.viscosity_ratio(), 1.016034, 5e-7);
  CHECK_NEAR(linearised.conductivity_ratio(), 1.025218, 5e-7);
  CHECK_NEAR(table.true_viscosity_ratio(), 1.016034, 5e-7);
}

TEST_CASE("the largest table has the known spectral radius, and verifies" *
          doctest::test_suite("slow")) {
  const table::CollisionTable table = make_table(eta10, table::max_table_degree);
  CHECK_NEAR(table.spectral_radius(40), 6.440638908, 5e-10);
  CHECK(table::LinearisedOperator(table.layout(), table.tensor()).viscosity_ratio() ==
        table.true_viscosity_ratio());
  const std::vector<coefgen::Check> checks = coefgen::verify_table(table);
  REQUIRE(!checks.empty());
  for (const coefgen::Check& check : checks) CHECK_MESSAGE(check.passed(), check.name);
}

}  // namespace burnett::test
