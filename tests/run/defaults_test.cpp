// The accuracy that the defaults give, against runs with each default made finer.
#include "run/problems.hpp"

using namespace burnett;

namespace {

void check_defaults(cases::Problem problem, const std::vector<int>& columns, double tolerance) {
  problem.collision.M0.reset();
  problem.output.points = 25;
  const cases::RunResult usual = solved(problem);
  CHECK(usual.warnings.empty());

  // With an expansion of its own, so that the two do not share the fault of a poor one.
  cases::Problem finer = resolved(problem);
  const cases::Resolution now = cases::resolution_of(finer);
  const int cells = problem.domain->cells.value_or(now.cells * 3 / 2);
  finer =
      cases::with_resolution(finer, {std::min(now.M0 + 4, 24), now.velocity + 8, cells, now.cfl});
  finer.velocity.temperature.value() *= 1.15;
  const cases::RunResult exact = solved(finer);
  for (const int index : columns) {
    INFO("column ", std::string(slab::column::names[index]));
    CHECK_NEAR(relative_difference(usual, exact, index), 0, tolerance);
  }
}

}  // namespace

TEST_CASE("the defaults follow sliding walls, in a thin gas and a hot one" *
          doctest::test_suite("slow")) {
  struct Flow {
    double knudsen, speed;
  };
  for (const Flow flow : {Flow{0.1, 1000}, Flow{2, 1000}, Flow{0.1, 2000}}) {
    INFO("Kn ", flow.knudsen, ", ", flow.speed, " m/s");
    check_defaults(channel(flow.knudsen, wall(300), wall(300, flow.speed)),
                   {slab::column::rho, slab::column::uy, slab::column::T, slab::column::sigma_xx,
                    slab::column::sigma_xy, slab::column::qx},
                   0.005);
  }
}

TEST_CASE("the defaults follow a shock that a mirror reflects" * doctest::test_suite("slow")) {
  cases::Problem problem = homogeneous(cases::MovingShocks{standard_gas, {{4, 0, -1}}});
  problem.domain.emplace().x = {-6 * free_path, 8 * free_path};
  problem.domain->cells = 40;  // for speed
  problem.left = cases::Mirror{};
  problem.solve.end_time = 2 * free_time;
  check_defaults(problem,
                 {slab::column::rho, slab::column::ux, slab::column::T, slab::column::sigma_xx,
                  slab::column::qx},
                 0.01);
}
