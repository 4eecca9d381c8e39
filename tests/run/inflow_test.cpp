// Steady flows that an inflow drives, with the default basis and expansion.
#include <numbers>

#include "physics/gas_properties.hpp"
#include "run/problems.hpp"

using namespace burnett;

namespace {

cases::Problem fed_from_left(double knudsen, const physics::GasState& state,
                             cases::End right = cases::Inflow{}) {
  cases::Problem problem = homogeneous(cases::UniformGas{standard_gas}, 8);
  problem.domain.emplace().knudsen = knudsen;
  problem.left = cases::Inflow{state};
  problem.right = std::move(right);
  return problem;
}

// Before it runs, as a case is that will not check itself.
bool is_doubted(cases::Problem problem) {
  problem.solve.self_check = false;
  base::Diagnostics warnings;
  policy::make_plan(problem, shipped_table(), warnings);
  return !warnings.empty();
}

}  // namespace

TEST_CASE("without collisions, the gas between two reservoirs is a half of each") {
  const physics::GasState left{3 * standard_gas.density, 400}, right = standard_gas;
  const cases::Problem problem = fed_from_left(1e9, left);
  const physics::GasProperties gas(problem.gas, shipped_table());
  const auto one_way_flux = [&](const physics::GasState& state) {
    return state.density * std::sqrt(gas.theta(state.temperature) / (2 * std::numbers::pi));
  };
  // The error of 32 half-range nodes is far below this; that of the Burnett basis is near 1%.
  constexpr double tolerance = 1e-6;
  for (const slab::ProfileRow& row : solved(problem).profile) {
    CHECK_RELATIVE(row[slab::column::rho], (left.density + right.density) / 2, tolerance);
    CHECK_RELATIVE(row[slab::column::rho] * row[slab::column::ux],
                   one_way_flux(left) - one_way_flux(right), tolerance);
  }
}

TEST_CASE("an inflow converges with no fallback, against a reservoir or a wall") {
  const physics::GasState stream{5 * standard_gas.density, 400, {600, 0, 0}};
  for (const double knudsen : {0.1, 10.0}) {
    for (const cases::End& right : {cases::End(cases::Inflow{}), cases::End(wall(300))}) {
      const cases::RunResult result = solved(fed_from_left(knudsen, stream, right));
      CHECK(result.evaluations < 150);
      CHECK(result.warnings.empty());
    }
  }
}

TEST_CASE("an initial state that no inflow takes leaves the expansion alone") {
  cases::Problem problem = fed_from_left(1, {standard_gas.density, 400}, wall(300));
  const cases::VelocitySettings usual = resolved(problem).velocity;
  problem.initial = cases::UniformGas{{standard_gas.density, 3000, {0, 2000, 0}}};
  CHECK(resolved(problem).velocity.temperature == usual.temperature);
  CHECK(resolved(problem).velocity.centre == usual.centre);
}

TEST_CASE("an inflow takes the half-range basis only once the gas inside differs from it") {
  cases::Problem tube =
      homogeneous(physics::PiecewiseGas{{0}, {standard_gas, {standard_gas.density / 4, 273.15}}});
  tube.domain.emplace().x = {-20 * free_path, 20 * free_path};
  tube.solve.end_time = free_time;
  CHECK(resolved(tube).velocity.basis == velocity::BasisKind::burnett);
  tube.solve.end_time = 50 * free_time;
  CHECK(resolved(tube).velocity.basis == velocity::BasisKind::half_range);
  CHECK(resolved(standing_shock(3)).velocity.basis == velocity::BasisKind::burnett);
}

TEST_CASE("an end that is too cold for one expansion is flagged") {
  CHECK(is_doubted(fed_from_left(1, {standard_gas.density, 273.15, {3000, 0, 0}})));
  CHECK(!is_doubted(fed_from_left(1, {standard_gas.density, 273.15, {600, 0, 0}})));
  CHECK(is_doubted(channel(1, wall(300), wall(6000))));
  CHECK(!is_doubted(channel(1, wall(300), wall(3000))));
  CHECK(is_doubted(channel(1, wall(300), wall(300, 4000))));
  CHECK(!is_doubted(channel(1, wall(300), wall(3000, 2000))));
}

TEST_CASE("a dense gas beside a far hotter one is flagged, but not the gas ahead of a shock") {
  const auto tube = [](double compression, double heating) {
    const physics::GasState hot{compression * standard_gas.density,
                                heating * standard_gas.temperature};
    cases::Problem problem = homogeneous(physics::PiecewiseGas{{0}, {hot, standard_gas}});
    problem.solve.end_time = free_time;
    return problem;
  };
  CHECK(is_doubted(tube(1, 30)));
  CHECK(!is_doubted(tube(1, 8)));
  CHECK(!is_doubted(tube(3.7, 14)));
}

TEST_CASE("the error of a heat flux that a specular wall makes zero is small") {
  run::RunControl control;
  control.estimate_error = true;
  const cases::Problem problem =
      fed_from_left(1, {standard_gas.density, 300, {100, 0, 0}}, wall(300, 0, 0, 0));
  const cases::RunResult result = solved(problem, control);
  REQUIRE(!result.error_estimate.empty());
  for (const cases::ColumnError& column : result.error_estimate) {
    if (column.column == "qx") CHECK(column.error() < 1e-3);
  }
}
