// The ab initio potentials and their shipped tables, against published values. docs/potentials.md
// has the sources.
#include "table/ab_initio.hpp"

#include <map>
#include <numbers>

#include "support/near.hpp"
#include "table/lookup.hpp"
#include "table/potential_curve.hpp"
#include "tables.hpp"

namespace burnett::test {
namespace {

constexpr double boltzmann = 1.380649e-23;

table::GasModel ab_initio(const char* gas) {
  return table::ab_initio_model(gas).value_or(table::GasModel());
}

table::CollisionTable shipped(const table::GasModel& model) {
  base::Diagnostics warnings;
  return table::find_table(model, 24, 24, warnings);
}

// In micropascal seconds.
double viscosity(const char* gas, double T) {
  const table::CollisionTable table = shipped(ab_initio(gas));
  const double mass = table::ab_initio_mass(gas).value_or(0);
  return 1e6 * 5 / 16 * std::sqrt(std::numbers::pi * mass * boltzmann * T) / table.omega22(T) *
         table.viscosity_ratio(T);
}

}  // namespace

TEST_CASE("the ab initio potentials have their published values") {
  const auto at = [](const char* gas, double r) {
    return table::potential_curve(ab_initio(gas))(r).value;
  };
  // The fits miss the computed points by up to 0.1%.
  CHECK_RELATIVE(at("neon", 0.16e-9), 26879.940, 1e-3);
  CHECK_RELATIVE(at("neon", 0.56e-9), -1.631, 1e-3);
  CHECK_RELATIVE(at("argon", 0.2e-9), 51406.2, 1e-3);
  CHECK_RELATIVE(at("krypton", 0.24e-9), 27872.324, 1e-3);
  CHECK_RELATIVE(at("xenon", 0.26e-9), 37578.501, 1e-3);
  CHECK_RELATIVE(at("xenon", 0.9e-9), -4.343, 4e-3);
  CHECK_NEAR(table::well_of(ab_initio("argon")).depth, 143.123, 1e-3);
  CHECK_NEAR(table::well_of(ab_initio("argon")).size, 3.35741e-10, 1e-15);
  CHECK_NEAR(table::well_of(ab_initio("krypton")).depth, 200.8753, 1e-4);
}

TEST_CASE("every ab initio gas and pair has a wall, a true slope and a shipped table") {
  for (const std::string& first : table::ab_initio_gases()) {
    for (const std::string& second : table::ab_initio_gases()) {
      const table::GasModel model =
          first == second ? ab_initio(first.c_str())
                          : table::ab_initio_model(first, second).value_or(table::GasModel());
      CAPTURE(model.name);
      const table::PotentialCurve curve = table::potential_curve(model);
      const table::PotentialWell well = table::well_of(model);
      for (int i = 0; i < 120; ++i) {
        const double r = 1e-11 * std::pow(1.05, i), h = 1e-6 * r;
        const table::ValueAndSlope here = curve(r);
        CHECK_NEAR(here.slope, (curve(r + h).value - curve(r - h).value) / (2 * h),
                   1e-5 * (std::abs(here.slope) + std::abs(here.value) / r));
        if (r < well.size) CHECK(here.slope < 0);
      }
      CHECK(shipped(model).temperature_range().contains({5, 1e5}));
    }
  }
  CHECK(!table::ab_initio_model("radon"));
  CHECK(!table::ab_initio_model("helium", "radon"));
}

TEST_CASE("ab initio argon, and helium from room temperature up, have the reference viscosities") {
  const std::map<double, double> of_argon{
      {100, 8.1319}, {298.15, 22.5666}, {1000, 55.483}, {2000, 88.658}};
  for (const auto& [T, reference] : of_argon)
    CHECK_RELATIVE(viscosity("argon", T), reference, 1e-3);
  const std::map<double, double> of_helium{{298.15, 19.8245}, {1000, 46.358}, {5000, 157.02}};
  for (const auto& [T, reference] : of_helium)
    CHECK_RELATIVE(viscosity("helium", T), reference, 2e-3);
  // The independent prototype's, to their last digit.
  CHECK_NEAR(viscosity("argon", 100), 8.1261, 1e-4);
  CHECK_NEAR(viscosity("helium", 298.15), 19.7954, 1e-4);
  // Those of data/gases.json, which have three digits.
  CHECK_RELATIVE(viscosity("neon", 300), 31.9, 5e-3);
  CHECK_RELATIVE(viscosity("krypton", 300), 25.5, 5e-3);
  CHECK_RELATIVE(viscosity("xenon", 300), 23.2, 5e-3);
}

TEST_CASE("quantum effects start at about 110 K in helium, and far lower in argon") {
  const auto onset = [](const char* gas) {
    return table::quantum_temperature(table::well_of(ab_initio(gas)),
                                      table::ab_initio_mass(gas).value_or(0) / 2);
  };
  // Classical helium is 1.2% under the quantum reference at 100 K, and 0.15% at 298 K.
  CHECK_RELATIVE(viscosity("helium", 100) / 9.5519 - 1, -0.012, 0.05);
  CHECK_NEAR(onset("helium"), 110, 5);
  CHECK(onset("neon") < onset("helium"));
  CHECK(onset("argon") < 5);
}

}  // namespace burnett::test
