// A vacuum and a plane of symmetry, against the flows that they stand for.
#include <numbers>

#include "run/problems.hpp"

using namespace burnett;

namespace {

cases::Problem evaporating(double knudsen, int vacuum_side) {
  cases::Problem problem = homogeneous(cases::UniformGas{standard_gas}, 8);
  problem.domain.emplace().knudsen = knudsen;
  (vacuum_side == 0 ? problem.left : problem.right) = cases::Vacuum{};
  return problem;
}

}  // namespace

TEST_CASE("without collisions, what flows into a vacuum is half a Maxwellian") {
  for (const int side : {0, 1}) {
    const cases::Problem problem = evaporating(1e9, side);
    const double theta =
        physics::GasProperties(problem.gas, shipped_table()).theta(standard_gas.temperature);
    const double speed = (2 * side - 1) * std::sqrt(2 * theta / std::numbers::pi);
    for (const slab::ProfileRow& row : solved(problem).profile) {
      CHECK_RELATIVE(row[slab::column::rho], standard_gas.density / 2, 1e-6);
      CHECK_RELATIVE(row[slab::column::ux], speed, 1e-6);
      CHECK_RELATIVE(row[slab::column::T],
                     standard_gas.temperature * (1 - 2 / (3 * std::numbers::pi)), 1e-6);
    }
  }
}

TEST_CASE("a dense gas evaporates into a vacuum at the speed of sound, and 18% of it returns") {
  const cases::Problem problem = evaporating(0.005, 1);
  const physics::GasProperties gas(problem.gas, shipped_table());
  const double emitted = standard_gas.density *
                         std::sqrt(gas.theta(standard_gas.temperature) / (2 * std::numbers::pi));
  const cases::RunResult result = solved(problem);
  CHECK(result.warnings.empty());
  const slab::ProfileRow& middle = result.profile[result.profile.size() / 2];
  const physics::GasState state{middle[slab::column::rho], middle[slab::column::T]};
  CHECK_NEAR(middle[slab::column::ux] / physics::sound_speed(gas, state), 1, 0.05);
  CHECK_NEAR(state.density * middle[slab::column::ux] / emitted, 0.82, 0.02);
}

TEST_CASE("a plane of symmetry gives half of the symmetric flow, with every basis and scheme") {
  for (const velocity::BasisKind basis :
       {velocity::BasisKind::burnett, velocity::BasisKind::half_range}) {
    for (const slab::Scheme scheme : {slab::Scheme::dg, slab::Scheme::weno5, slab::Scheme::muscl}) {
      cases::Problem whole = homogeneous(cases::UniformGas{standard_gas}, 4);
      whole.velocity.basis = basis;
      (basis == velocity::BasisKind::burnett ? whole.velocity.M : whole.velocity.nodes) = 8;
      whole.velocity.temperature = 300;
      whole.velocity.centre = physics::Vector3{0, 0, 0};
      whole.domain.emplace().x = {-free_path, free_path};
      whole.domain->scheme = scheme;
      whole.domain->cells = 16;
      whole.left = whole.right = cases::Vacuum{};
      whole.solve.end_time = free_time;
      for (int i = 0; i < 8; ++i) whole.output.x.push_back((i + 0.5) / 8 * free_path);

      cases::Problem half = whole;
      half.domain->x = {0, free_path};
      half.domain->cells = 8;
      half.left = cases::Mirror{};
      const cases::RunResult a = solved(half), b = solved(whole);
      INFO("basis ", static_cast<int>(basis), ", scheme ", static_cast<int>(scheme));
      CHECK(b.profile.front()[slab::column::rho] < 0.9 * standard_gas.density);
      CHECK(a.conservation.mass < 1e-14);
      for (const int index : {slab::column::rho, slab::column::ux, slab::column::qx}) {
        CHECK(relative_difference(a, b, index) < 1e-10);
      }
    }
  }
}
