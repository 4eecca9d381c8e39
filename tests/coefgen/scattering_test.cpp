// The angular integrals, against the prototype and against both ends of the range of eta.
#include <cmath>
#include <map>
#include <numbers>

#include "support/near.hpp"
#include "tables.hpp"

namespace burnett::test {

TEST_CASE("the integrals I agree with the prototype's") {
  const std::map<std::string, coefgen::Scattering> gases{
      {"5", coefgen::scattering_of(table::GasModel::inverse_power_law(5))},
      {"10", coefgen::scattering_of(eta10)}};
  for (const auto& row : reference_rows("angular_integrals.csv")) {
    // Both are correct to a double's last digit or two.
    CHECK_RELATIVE(gases.at(row[0]).integrals[std::stoi(row[1])], std::stod(row[2]), 1e-15);
  }
  CHECK_NEAR(gases.at("5").a2(), 0.43620, 5e-6);
  CHECK_NEAR(gases.at("10").a2(), 0.32352, 5e-6);
}

// At eta = 3 the orbit has a closed form, chi = pi (1 - u) with y = 1 - u^2, and
// I_k = int_0^1 (P_k(cos chi) - 1) u / (1 - u^2)^2 du, whose integrand is smooth.
TEST_CASE("no accuracy is lost as eta falls to 3") {
  const coefgen::Scattering scattering =
      coefgen::scattering_of(table::GasModel::inverse_power_law(std::nextafter(3.0, 4.0)));
  using Long = long double;
  const auto midpoint_rule = [](int k, int points) {
    Long sum = 0;
    for (int i = 0; i < points; ++i) {
      const Long u = (i + 0.5L) / points;
      const Long cosine = std::cos(std::numbers::pi_v<Long> * (1 - u));
      sum += (std::legendre(k, cosine) - 1) * u / ((1 - u * u) * (1 - u * u));
    }
    return sum / points;
  };
  for (const int k : {1, 2, 7, 40}) {
    // Romberg's extrapolation to sixth order. Its rounding near u = 1 sets the tolerance.
    const Long exact =
        (64 * midpoint_rule(k, 2000) - 20 * midpoint_rule(k, 1000) + midpoint_rule(k, 500)) / 45;
    CHECK_RELATIVE(scattering.integrals[k], static_cast<double>(exact), 1e-14);
  }
}

TEST_CASE("a very steep power law scatters as hard spheres do") {
  const coefgen::Scattering steep =
      coefgen::scattering_of(table::GasModel::inverse_power_law(1e15));
  const coefgen::Scattering hard = coefgen::scattering_of(table::GasModel::hard_sphere());
  // The difference is of order log(eta) / eta.
  for (int k = 0; k <= 2 * table::max_table_degree; ++k) {
    CHECK_NEAR(steep.integrals[k], hard.integrals[k], 1e-12);
  }
}

}  // namespace burnett::test
