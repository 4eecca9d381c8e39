// What is worked out before a run: gas properties, Euler states, symmetry and conflicts.
#include "burnett/error.hpp"
#include "physics/euler.hpp"
#include "physics/gas_profile.hpp"
#include "physics/scaling.hpp"
#include "run/problems.hpp"

using namespace burnett;

TEST_CASE("the paper's gas has the same viscosity by diameter, viscosity and force constant") {
  cases::Problem problem = resolved(homogeneous(cases::UniformGas{standard_gas}));
  const cases::ProblemFigures by_diameter = policy::figures(plan_for(problem));
  CHECK_RELATIVE(by_diameter.first_viscosity, 1.94795e-5, 3e-6);
  CHECK_RELATIVE(by_diameter.mean_free_path,
                 6.63e-26 / (std::sqrt(2) * M_PI * 9.282e-6 * 4.17e-10 * 4.17e-10), 1e-14);

  physics::Gas gas = standard_molecules;
  gas.measure = physics::Gas::Measure::viscosity;
  gas.size = by_diameter.viscosity;
  problem.gas = gas;
  CHECK_RELATIVE(policy::figures(plan_for(problem)).first_viscosity, by_diameter.first_viscosity,
                 1e-15);
  gas.measure = physics::Gas::Measure::kappa;
  gas.size = 3.46946e-113 * std::pow(2, 27);  // the paper's, corrected
  problem.gas = gas;
  CHECK_RELATIVE(policy::figures(plan_for(problem)).first_viscosity, by_diameter.first_viscosity,
                 1e-4);
}

TEST_CASE("the Riemann solver finds a known shock, and a vacuum") {
  const physics::GasProperties gas(homogeneous({}).gas, shipped_table());
  const auto [up, down] = physics::shock_states(gas, {3, 1e-5, 300});
  CHECK_RELATIVE(down.density * down.velocity[0], up.density * up.velocity[0], 1e-15);
  CHECK_RELATIVE(down.temperature, 300 * 44.0 * 12 / 144, 1e-15);
  for (const physics::GasState& star :
       physics::riemann_states(gas, up, down).value_or(std::array<physics::GasState, 2>{})) {
    CHECK_RELATIVE(star.density, down.density, 1e-12);
    CHECK_RELATIVE(star.velocity[0], down.velocity[0], 1e-12);
  }
  CHECK(!physics::riemann_states(gas, {1e-5, 300, {-2000, 0, 0}}, {1e-5, 300, {2000, 0, 0}}));
}

TEST_CASE("the solver carries only the unknowns that the symmetry leaves") {
  const auto symmetry = [](const physics::Wall& left, const physics::Wall& right, bool transient) {
    cases::Problem problem = channel(1, left, right);
    if (transient) problem.solve.end_time = free_time;
    return plan_for(problem).setup.scaling.symmetry;
  };
  CHECK(symmetry(wall(300), wall(400), true) == physics::Symmetry::axial);
  CHECK(symmetry(wall(300, 50, 20), wall(400, 50, 20), false) == physics::Symmetry::axial);
  CHECK(symmetry(wall(300, -30, -40), wall(400, 60, 80), true) == physics::Symmetry::mirror);
  // The gas starts at rest, off the line through the walls' velocities; the steady state forgets
  // it.
  CHECK(symmetry(wall(300, 100, 0), wall(400, 0, 100), true) == physics::Symmetry::none);
  CHECK(symmetry(wall(300, 100, 0), wall(400, 0, 100), false) == physics::Symmetry::mirror);
}

TEST_CASE("a table is read smoothly between its rows, but a step in it does not overshoot") {
  physics::GasProfile smooth, step;
  for (int i = 0; i <= 40; ++i) {
    smooth.x.push_back(0.05 * i);
    smooth.states.push_back({std::exp(0.05 * i), 300});
    step.states.push_back({i < 20 ? 100.0 : 1.0, 300});
  }
  step.x = smooth.x;
  for (int i = 0; i < 200; ++i) {
    const double x = 0.01 * i;
    CHECK_RELATIVE(physics::state_at(smooth, x).density, std::exp(x), 1e-9);  // h^6 / 40
    CHECK(physics::state_at(step, x).density >= 1);
    CHECK(physics::state_at(step, x).density <= 100);
  }
}

TEST_CASE("settings that conflict with a default are refused by their key") {
  cases::Problem problem = channel(1, wall(300), wall(400));
  problem.velocity.centre = physics::Vector3{10, 0, 0};
  CHECK_THROWS_WITH_AS(resolved(problem), doctest::Contains("velocity.centre"), InputError);
  problem.velocity.centre.reset();
  problem.domain.reset();
  CHECK_THROWS_WITH_AS(resolved(problem), doctest::Contains("domain"), InputError);
  problem = standing_shock(3);
  problem.right = cases::Inflow{physics::GasState{3 * standard_gas.density, 900, {300, 0, 0}}};
  CHECK_THROWS_WITH_AS(resolved(problem), doctest::Contains("boundaries.right"), InputError);
}
