#include "solvers/steady.hpp"
#include "run/problems.hpp"
#include "slab/initial_state.hpp"
#include "slab/observables.hpp"
#include "slab/steady_equations.hpp"

using namespace burnett;

TEST_CASE(
    "the steady method converges quickly from the continuum to free flight, on every target") {
  on_every_target([] {
    for (const double knudsen : {1e-3, 0.1, 100.0}) {
      const cases::RunResult result =
          solved(channel(knudsen, wall(273, -300, 0, 0.2), wall(1000, 300)));
      CHECK(result.evaluations < 60);
      CHECK(result.warnings.empty());
      // What one wall takes of momentum the other gives, to the tolerance and the conditioning.
      CHECK_RELATIVE(result.left_wall.value().shear_stress[0],
                     result.right_wall.value().shear_stress[0], 1e-5);
    }
    CHECK(solved(standing_shock(8)).evaluations < 60);
  });
}

TEST_CASE("a neighbour's solution shortens the solve and does not change the answer") {
  run::RunControl control;
  control.neighbour = solved(standing_shock(5)).solution;
  for (const int M0 : {8, 10}) {
    cases::Problem problem = standing_shock(5.1);
    problem.collision.M0 = M0;
    const cases::RunResult cold = solved(problem), warm = solved(problem, control);
    if (M0 == 8) CHECK(warm.evaluations < cold.evaluations);  // another basis takes only a part
    CHECK(relative_difference(warm, cold, slab::column::qx) < 1e-6);
  }
}

TEST_CASE("a distant neighbour does no harm") {
  run::RunControl control;
  control.neighbour = solved(standing_shock(15)).solution;
  CHECK(solved(standing_shock(1.05), control).warnings.empty());
}

TEST_CASE("the fallback's implicit steps follow the flow in time, to first order" *
          doctest::test_suite("slow")) {
  cases::Problem problem = channel(0.5, wall(300), wall(500));
  problem.domain->cells = 6;
  problem.solve.end_time = free_time / 2;
  const cases::RunResult exact = solved(problem);
  const slab::Setup setup = plan_for(problem).setup;
  slab::Flow flow(setup, shipped_table(), 1);
  const auto error = [&](int steps) {
    const solvers::Monitor monitor;
    slab::SteadyEquations equations(flow);
    solvers::SteadySolver solver(equations, {1e-10, HUGE_VAL, 1'000'000}, setup.iteration, monitor);
    numerics::Field g = slab::initial_state(flow);
    for (int step = 0; step < steps; ++step) {
      REQUIRE(solver.take_implicit_step(g, free_time / 2 / setup.scaling.time / steps, 0) ==
              solvers::SteadySolver::Outcome::reached);
    }
    cases::RunResult result;
    result.profile = slab::make_profile(flow, g);
    return relative_difference(result, exact, slab::column::T);
  };
  // The jump at the walls at t = 0 takes this many steps to reach the asymptotic order.
  CHECK_NEAR(error(1000) / error(2000), 2, 0.2);
}

TEST_CASE("a start too far from the solution falls back on implicit steps, and says so") {
  cases::Problem problem = channel(0.02, wall(273.15), wall(273.15));
  problem.left = cases::Inflow{physics::GasState{100 * standard_gas.density, 300}};
  problem.right = cases::Inflow{};
  problem.collision.tail = collision::Tail::spectral_radius;  // the fitted one need not stall here
  on_every_target([&] {
    const cases::RunResult result = solved(problem);
    CHECK(warns_of(result, "solve.method"));
    CHECK(result.conservation.mass < 1e-6);
    CHECK(result.conservation.energy < 1e-6);
  });
}

TEST_CASE("a tolerance below round-off ends soon, as not converged") {
  cases::Problem problem = channel(0.5, wall(300), wall(500));
  problem.solve.tolerance = 1e-30;
  const cases::RunResult result = attempt(problem);
  CHECK(result.status == cases::RunStatus::not_converged);
  CHECK(result.evaluations < 300);
  CHECK(result.message.find("solve.tolerance") != std::string::npos);
}

TEST_CASE("between specular walls the steady method marches, and says so") {
  cases::Problem problem = channel(1, wall(900, 0, 0, 0), wall(100, 0, 0, 0));
  problem.solve.method = solvers::Method::steady;
  const cases::RunResult result = solved(problem);
  CHECK(warns_of(result, "solve.method"));
  CHECK_RELATIVE(result.profile.front()[slab::column::T], standard_gas.temperature, 1e-13);
}

TEST_CASE("an expansion that is too cold, too hot or off centre is flagged by its key") {
  const auto flags = [](std::optional<double> temperature, std::optional<physics::Vector3> centre,
                        const char* key) {
    cases::Problem problem = channel(0.1, wall(300), wall(900));
    problem.velocity.temperature = temperature;
    problem.velocity.centre = centre;
    const cases::RunResult result = attempt(problem);
    return warns_of(result, key) || result.message.find(key) != std::string::npos;
  };
  CHECK(flags(0.35 * 900, {}, "velocity.temperature"));
  CHECK(flags(5000, {}, "velocity.temperature"));
  CHECK(flags({}, physics::Vector3{0, 1500, 0}, "velocity.centre"));
  CHECK(!flags(600, {}, "velocity.temperature"));
  CHECK(!flags(600, {}, "velocity.centre"));
}

TEST_CASE("a mesh whose own diffusion carries the heat is flagged") {
  cases::Problem problem = channel(1e-3, wall(300), wall(400));
  problem.domain->degree = 0;
  CHECK(warns_of(solved(problem), "domain.cells"));
}

TEST_CASE("the lowest degrees converge too") {
  cases::Problem problem = channel(0.1, wall(300), wall(900));
  for (const int M0 : {2, 3}) {
    problem.collision.M0 = M0;
    CHECK(solved(problem).evaluations < 60);
  }
}

TEST_CASE("a shock's domain that is too short is flagged, and one far too short refused") {
  cases::Problem problem = standing_shock(3);
  problem.domain.emplace().x = {-7 * free_path, 20 * free_path};
  CHECK(warns_of(solved(problem), "domain.x"));
  problem.domain->x = {-free_path, free_path};
  CHECK(attempt(problem).profile.empty());
}

TEST_CASE("march settles a shock that creeps, and resumes bit for bit while it does") {
  cases::Problem problem = standing_shock(3);
  problem.collision.M0 = 4;
  problem.velocity.M = 10;
  problem.domain = cases::Domain{.x = {{-9 * free_path, 9 * free_path}},
                                 .knudsen = {},
                                 .cells = 24,
                                 .scheme = slab::Scheme::weno5,
                                 .degree = {},
                                 .spacing = {}};
  const cases::RunResult unbroken = solved(problem);
  CHECK(warns_of(unbroken, "solve.method"));

  slab::Snapshot snapshot;
  run::RunControl control;
  control.on_checkpoint = [&](const slab::Snapshot& now) { snapshot = now; };
  cases::Problem cut_short = problem;
  cut_short.solve.max_steps = unbroken.steps - 10;
  attempt(cut_short, control);
  REQUIRE(!snapshot.mean_state.empty());
  control = {};
  control.resume = &snapshot;
  CHECK(solved(problem, control).profile == unbroken.profile);
}
