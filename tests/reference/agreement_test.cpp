// The runtime's chains are the paper's method in another order, so the two agree to round-off.
#include <vector>

#include "policy/resolve.hpp"
#include "reference/problems.hpp"
#include "reference/solver.hpp"
#include "run/solve.hpp"
#include "support/near.hpp"
#include "support/velocity.hpp"

namespace paper {
namespace {

// Takes 40 steps and a half with both, and compares each column relative to its own peak.
void check_steps(burnett::cases::Problem problem, const char* symmetry) {
  Solver literal(problem, eta10_table());
  const double dt = literal.time_step();
  for (int step = 0; step < 40; ++step) literal.step(dt);
  literal.step(dt / 2);
  const burnett::slab::Profile expected = literal.profile();

  problem.solve.end_time = 40.5 * dt;
  problem.solve.cfl = 0.2;  // the paper's
  burnett::base::Diagnostics warnings;
  burnett::policy::Plan plan = burnett::policy::make_plan(problem, eta10_table(), warnings);
  plan.setup.stepping.limits_add = false;  // and its step, with either tail
  const burnett::cases::RunResult result = burnett::run::solve(plan);
  INFO(result.message);
  REQUIRE(result.status == burnett::cases::RunStatus::finished);
  CHECK(result.symmetry == symmetry);
  CHECK(result.steps == 41);
  CHECK_RELATIVE(result.time_step, dt, 1e-13);
  REQUIRE(result.profile.size() == expected.size());

  for (int column = 0; column < burnett::slab::column::count; ++column) {
    std::vector<double> own, literal_values;
    for (std::size_t row = 0; row < expected.size(); ++row) {
      own.push_back(result.profile[row][column]);
      literal_values.push_back(expected[row][column]);
    }
    INFO("column ", std::string(burnett::slab::column::names[column]));
    // A column that the symmetry rules out is round-off in the literal algorithm, in SI units.
    const double scale =
        burnett::largest_magnitude(own) == 0 ? 1 : burnett::largest_magnitude(literal_values);
    CHECK_NEAR(burnett::largest_difference(own, literal_values) / scale, 0, 1e-11);
  }
}

void check_agreement(burnett::cases::Problem problem, const char* symmetry) {
  for (const auto tail :
       {burnett::collision::Tail::spectral_radius, burnett::collision::Tail::fitted}) {
    INFO("tail ", static_cast<int>(tail));
    problem.collision.tail = tail;
    check_steps(problem, symmetry);
  }
}

const burnett::physics::Wall cold{{273.15}, {}, {}, burnett::physics::Surface::maxwell(1)};

TEST_CASE("hot, partly accommodating walls that slide in different directions") {
  burnett::cases::Problem problem =
      channel(7, 12, 0.5, 3, {{273.15}, {-120.0}, {40.0}, burnett::physics::Surface::maxwell(0.9)},
              {{800.0}, {150.0}, {200.0}, burnett::physics::Surface::maxwell(0.6)});
  SUBCASE("expanded about rest") {}
  SUBCASE("expanded about a sideways velocity") {
    problem.velocity.centre = {0, 30, 90};
  }
  check_agreement(problem, "none");
}

TEST_CASE("a wall that slides in y, where the runtime carries only the cosines") {
  check_agreement(
      channel(6, 11, 0.5, 3, cold, {{800.0}, {250.0}, {}, burnett::physics::Surface::maxwell(0.7)}),
      "mirror");
}

TEST_CASE("walls at rest, where the runtime carries only m = 0") {
  burnett::cases::Problem problem =
      channel(10, 14, 0.5, 2, cold, {{1092.6}, {}, {}, burnett::physics::Surface::maxwell(0.8)});
  problem.domain->degree = 2;
  check_agreement(problem, "axial");
}

TEST_CASE("a hot stream that flows in, with a moving expansion") {
  burnett::cases::Problem problem = channel(6, 10, 0.5, 3, cold, cold);
  problem.velocity.centre = {100, 0, 0};
  problem.velocity.temperature = 400;
  problem.left = burnett::cases::Inflow{burnett::physics::GasState{2 * density, 500, {250, 0, 0}}};
  problem.right = burnett::cases::Inflow{};
  check_agreement(problem, "axial");
}

}  // namespace
}  // namespace paper
