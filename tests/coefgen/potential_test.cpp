// The tables of potentials, against the inverse power law and the independent prototype.
#include <algorithm>
#include <numbers>

#include "support/near.hpp"
#include "table/compressed.hpp"
#include "table/image.hpp"
#include "tables.hpp"
#include "verify.hpp"

namespace burnett::test {
namespace {

const table::CollisionTable& lennard_jones() {
  static const table::CollisionTable table =
      make_table(table::GasModel::lennard_jones(), 20, {0.5, 100});
  return table;
}

double tensor_distance(const table::CollisionTable& a, const table::CollisionTable& b) {
  REQUIRE(a.tensor().size() == b.tensor().size());
  double largest = 0;
  for (int side = 0; side < a.sides(); ++side) {
    const std::span first = a.tensor(side), second = b.tensor(side);
    for (std::size_t i = 0; i < first.size(); ++i)
      largest = std::max(largest, std::abs(first[i] - second[i]));
  }
  return largest;
}

std::string failures_of(const table::CollisionTable& table) {
  std::string failures;
  for (const coefgen::Check& check : coefgen::verify_table(table)) {
    if (!check.passed()) failures += check.name + "; ";
  }
  return failures;
}

}  // namespace

TEST_CASE("a tabulated r^-9 is the gas of eta = 10, alone and as a pair" *
          doctest::test_suite("slow")) {
  const table::GasModel model =
      tabulate([](double r) { return 300 * std::pow(3e-10 / r, 9); }, 1e-10, 3e-9, 400);
  for (const double ratio : {0.0, 4.0}) {
    const auto paired = [&](const table::GasModel& law) {
      return ratio == 0 ? law : law.between(ratio, 1);
    };
    const int degree = ratio == 0 ? 20 : 10;
    const table::CollisionTable table = make_table(paired(model), degree, {100, 1e4});
    const table::CollisionTable exact = make_table(paired(eta10), degree);
    for (const double temperature : {100.0, 777.0, 1e4}) {
      const table::CollisionTable formed = table.at(temperature, degree);
      CHECK(tensor_distance(formed, exact) < 1e-8);
      CHECK_NEAR(formed.true_viscosity_ratio(), exact.true_viscosity_ratio(), 1e-8);
      CHECK_NEAR(formed.spectral_radius(degree), exact.spectral_radius(degree), 1e-7);
    }
    // Beyond the range too.
    for (const double temperature : {3.0, 1234.5, 1e6}) {
      CHECK_RELATIVE(table.omega22(temperature),
                     table.omega22(100) * std::pow(temperature / 100, -2.0 / 9), 1e-7);
      CHECK_NEAR(table.viscosity_ratio(temperature), exact.true_viscosity_ratio(), 1e-8);
    }
  }
}

TEST_CASE("Lennard-Jones's transport coefficients are the prototype's" *
          doctest::test_suite("slow")) {
  constexpr double pi = std::numbers::pi;
  for (const auto& row : reference_rows("transport_lennard_jones.csv")) {
    const double T = std::stod(row[0]);
    const table::CollisionTable formed = lennard_jones().at(T, 20);
    const table::LinearisedOperator linearised(formed.layout(), formed.tensor());
    const double first = 5.0 / 16 * std::sqrt(pi * T) / formed.omega22(T);
    CHECK_RELATIVE(formed.omega11(T) / pi, std::stod(row[1]), 2e-8);
    CHECK_RELATIVE(formed.omega22(T) / pi, std::stod(row[2]), 2e-8);
    CHECK_RELATIVE(first * linearised.viscosity_ratio(), std::stod(row[3]), 5e-8);
    CHECK_RELATIVE(first * formed.true_viscosity_ratio(), std::stod(row[3]), 5e-8);
    CHECK_RELATIVE(15.0 / 4 * first * linearised.conductivity_ratio(), std::stod(row[4]), 5e-8);
  }
}

TEST_CASE("another range, and so other energies, give the same tensor" *
          doctest::test_suite("slow")) {
  const table::CollisionTable other = make_table(table::GasModel::lennard_jones(), 20, {0.23, 3.1});
  for (const double T : {0.5, 1.0, 3.0})
    CHECK(tensor_distance(other.at(T, 20), lennard_jones().at(T, 20)) < 1e-6);
}

TEST_CASE("a tabulated Lennard-Jones potential is that gas, from 41 rounded rows" *
          doctest::test_suite("slow")) {
  const auto formula = [](double r) {
    const double sixth = std::pow(3.405e-10 / r, 6);
    return std::round(4 * 119.8 * sixth * (sixth - 1) * 1000) / 1000;
  };
  const table::CollisionTable table =
      make_table(tabulate(formula, 2e-10, 1.5e-9, 41), 10, {100, 1000});
  CHECK(table.model().potential->doubts().empty());
  for (const double T : {100.0, 300.0, 1000.0}) {
    CHECK_RELATIVE(table.omega22(T), lennard_jones().omega22(T / 119.8) * 3.405e-10 * 3.405e-10,
                   1e-5);
    CHECK(tensor_distance(table.at(T, 10), lennard_jones().at(T / 119.8, 10)) < 1e-4);
  }
}

TEST_CASE("no bit of a formed tensor depends on the degrees, or on what was formed before") {
  for (const table::GasModel& model :
       {table::GasModel::lennard_jones(), table::GasModel::lennard_jones().between(5, 1)}) {
    const table::CollisionTable large = make_table(model, 11, {20, 30}),
                                small = make_table(model, 6, {20, 30});
    const table::CollisionTable direct = large.at(25, 6);
    CHECK(large.at(25, 11).degree() == 11);
    for (const table::CollisionTable& other :
         {large.at(25, 6), small.at(25, 6), direct.at(21, 9).at(25, 6)}) {
      CHECK(other.degree() == 6);
      CHECK(tensor_distance(other, direct) == 0);
      CHECK(other.spectral_radius(5, other.sides() - 1) ==
            direct.spectral_radius(5, other.sides() - 1));
    }
    CHECK(tensor_distance(large.at(26, 6), direct) > 1e-5);
  }
}

TEST_CASE("verify passes the table of a potential, and finds each forged section") {
  const base::SharedBytes bytes = table::aligned_copy(coefgen::generate_image(
      {table::GasModel::lennard_jones().between(3, 1), 6, coefgen::Route::circular, {{50, 60}}}));
  const table::Image good = table::read_image(bytes.view);
  const auto forged = [&](std::span<const double> table::TableSections::*section, std::size_t at) {
    table::TableSections sections = good.sections;
    std::vector<double> numbers((sections.*section).begin(), (sections.*section).end());
    numbers.at(at) *= 0.9999;
    sections.*section = numbers;
    return failures_of(
        table::CollisionTable::from_bytes(table::write_image(good.metadata, sections)));
  };
  CHECK(failures_of(table::CollisionTable::from_bytes(bytes.view)).empty());
  CHECK(forged(&table::TableSections::cross_sections, good.sections.energies.size() - 50) ==
        "cross sections, recomputed from the potential; ");
  CHECK(forged(&table::TableSections::curves, 3) ==
        "collision integrals and viscosity, recomputed; ");
  CHECK(forged(&table::TableSections::rotation, 13).starts_with("conservation"));
}

}  // namespace burnett::test
