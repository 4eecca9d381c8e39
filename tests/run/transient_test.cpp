#include "run/problems.hpp"

using namespace burnett;

namespace {

// Hot, sliding, partly accommodating walls, one of which varies in time.
cases::Problem driven_channel(slab::Scheme scheme, velocity::BasisKind basis, int cells) {
  physics::Wall left = wall(300, -80, 40, 0.6);
  left.temperature.form = physics::Signal::Wave{350, 60, 2e4};
  cases::Problem problem = channel(0.2, left, wall(450, 100, 70));
  problem.velocity.basis = basis;
  problem.domain->scheme = scheme;
  problem.domain->cells = cells;
  problem.solve.end_time = free_time / 8;
  return problem;
}

}  // namespace

TEST_CASE("a uniform Maxwellian away from the expansion centre stays put" *
          doctest::test_suite("slow")) {
  const physics::GasState state{standard_gas.density, 300, {0, 150, -90}};
  for (const velocity::BasisKind basis :
       {velocity::BasisKind::burnett, velocity::BasisKind::half_range}) {
    for (const slab::Scheme scheme : {slab::Scheme::dg, slab::Scheme::weno5, slab::Scheme::muscl}) {
      for (const cases::End& end : {cases::End(walls::Periodic{}), cases::End(cases::Inflow{}),
                                    cases::End(wall(300, 150, -90, 0.7))}) {
        cases::Problem problem = driven_channel(scheme, basis, 6);
        problem.initial = cases::UniformGas{state};
        problem.left = problem.right = end;
        problem.velocity.centre = physics::Vector3{0, 20, 30};
        problem.velocity.temperature = 380;
        problem.solve.end_time = free_time;
        for (const slab::ProfileRow& row : solved(problem).profile) {
          CHECK_RELATIVE(row[slab::column::rho], state.density, 1e-13);
          CHECK_RELATIVE(row[slab::column::T], 300, 1e-13);
          CHECK_RELATIVE(row[slab::column::uz], -90, 1e-13);
          CHECK_NEAR(row[slab::column::sigma_xy], 0, 1e-13);
        }
      }
    }
  }
}

TEST_CASE("walls pass no mass, and the totals balance what they do pass") {
  for (const velocity::BasisKind basis :
       {velocity::BasisKind::burnett, velocity::BasisKind::half_range}) {
    for (const slab::Scheme scheme : {slab::Scheme::dg, slab::Scheme::weno5, slab::Scheme::muscl}) {
      cases::Problem problem = driven_channel(scheme, basis, 8);
      problem.solve.end_time = free_time;
      if (scheme == slab::Scheme::dg)
        problem.domain->degree = 1;  // whose points, too, weigh the same
      const cases::RunResult result = solved(problem);
      double mean = 0;
      for (const double density : column_of(result, slab::column::rho)) {
        mean += density / static_cast<double>(result.profile.size());
      }
      CHECK_RELATIVE(mean, standard_gas.density, 1e-14);
      CHECK(result.conservation.momentum < 1e-14);
      CHECK(result.conservation.energy < 1e-14);
    }
  }
}

TEST_CASE("results are nearly the same on any target") {
  for (const slab::Scheme scheme : {slab::Scheme::dg, slab::Scheme::weno5}) {
    cases::Problem problem = driven_channel(scheme, velocity::BasisKind::half_range,
                                            scheme == slab::Scheme::dg ? 13 : 50);
    problem.solve.end_time = free_time / 20;
    const cases::RunResult widest = solved(problem);
    on_every_target(
        [&] { CHECK(relative_difference(solved(problem), widest, slab::column::qx) < 1e-11); });
  }
}

TEST_CASE("a run resumed from a snapshot is the unbroken one") {
  cases::Problem problem = driven_channel(slab::Scheme::weno5, velocity::BasisKind::burnett, 20);
  problem.output.times = {0, free_time / 50, free_time / 9};
  const cases::RunResult unbroken = solved(problem);

  slab::Snapshot snapshot;
  run::RunControl control;
  control.on_checkpoint = [&](const slab::Snapshot& now) { snapshot = now; };
  cases::Problem cut_short = problem;
  cut_short.solve.max_steps = unbroken.steps / 2;
  REQUIRE(attempt(cut_short, control).status == cases::RunStatus::not_converged);

  run::RunControl resume;
  resume.resume = &snapshot;
  const cases::RunResult resumed = solved(problem, resume);
  CHECK(resumed.profile == unbroken.profile);
  REQUIRE(resumed.history.size() == 3);
  for (int k = 0; k < 3; ++k) {
    CHECK(resumed.history[k].time == problem.output.times[k]);
    CHECK(resumed.history[k].profile == unbroken.history[k].profile);
  }
}

TEST_CASE("a moving shock keeps its shape and travels at its Mach number, in either direction" *
          doctest::test_suite("slow")) {
  const double mach = 2.5, time = 2 * free_time, travel = mach * std::sqrt(5.0 / 3) * 2 * free_path;
  for (const int direction : {-1, 1}) {
    cases::Problem moving = homogeneous(cases::MovingShocks{standard_gas, {{mach, 0, direction}}}),
                   standing = standing_shock(mach);
    moving.collision.M0 = standing.collision.M0 = 14;
    moving.solve.end_time = time;
    for (int i = -8; i <= 8; ++i) {
      standing.output.x.push_back(i * free_path);
      moving.output.x.push_back(direction * (travel - i * free_path));
    }
    // The two expand about different centres, so they agree to the error of M0 and the default
    // mesh.
    const cases::RunResult a = solved(moving), b = solved(standing);
    for (const int index : {slab::column::rho, slab::column::T, slab::column::sigma_xx}) {
      CHECK(relative_difference(a, b, index) < 5e-3);
    }
  }
}

TEST_CASE("a moving shock starts with its density midway at its position") {
  cases::Problem problem = homogeneous(cases::MovingShocks{standard_gas, {{2, free_path, 1}}});
  problem.domain.emplace().x = {-10 * free_path, 10 * free_path};
  problem.solve.end_time = free_time / 1000;
  problem.output.x = {free_path};
  CHECK_RELATIVE(solved(problem).profile[0][slab::column::rho],
                 standard_gas.density * (1 + 16.0 / 7) / 2, 0.003);
}

TEST_CASE("a wall's pulse counts in full even if it is shorter than a time step") {
  const auto sideways_momentum = [](double width) {
    physics::Wall pulsed = wall(273.15);
    pulsed.velocity_y.form =
        physics::Signal::Ramp{{1e-7, 1e-7 + width, 1e-7 + 2 * width}, {0, 1, 0}};
    cases::Problem problem = channel(0.1, pulsed, wall(273.15));
    problem.domain->scheme = slab::Scheme::muscl;
    problem.domain->cells = 10;
    problem.solve.end_time = 2e-7;
    double sum = 0;
    for (const slab::ProfileRow& row : solved(problem).profile) {
      sum += row[slab::column::rho] * row[slab::column::uy] * free_path;
    }
    return sum;
  };
  // What the wall emits in the meantime; under a percent of it is back by the end.
  const double emitted = standard_gas.density * free_path / free_time / std::sqrt(2 * M_PI);
  CHECK_RELATIVE(sideways_momentum(1e-9), emitted * 1e-9, 0.01);
}

TEST_CASE("a cold wall's layer that the mesh misses is flagged") {
  cases::Problem problem = channel(0.01, wall(60), wall(273.15));
  problem.domain->scheme = slab::Scheme::muscl;
  problem.domain->cells = 40;
  problem.solve.end_time = 5 * free_time;
  CHECK(warns_of(solved(problem), "domain.cells"));
}

TEST_CASE("an unstable time step is a failure that names the key") {
  cases::Problem problem = driven_channel(slab::Scheme::dg, velocity::BasisKind::burnett, 8);
  problem.solve.end_time = 10 * free_time;
  problem.solve.cfl = 3;
  const cases::RunResult result = attempt(problem);
  CHECK(result.status == cases::RunStatus::failed);
  CHECK(result.profile.empty());
  CHECK(result.message.find("solve.cfl") != std::string::npos);
}

TEST_CASE("a gas that tears away from a wall is told of the vacuum") {
  cases::Problem problem =
      homogeneous(cases::UniformGas{{standard_gas.density, 273.15, {1500, 0, 0}}});
  problem.domain.emplace().x = {0, 20 * free_path};
  problem.domain->cells = 40;
  problem.velocity.nodes = 12;
  problem.left = wall(1000);
  problem.solve.end_time = 10 * free_time;
  const cases::RunResult result = attempt(problem);
  std::string told = result.message;
  for (const base::Diagnostic& warning : result.warnings) told += warning.text;
  CHECK(told.find("near vacuum") != std::string::npos);
  CHECK(told.find(R"({"type": "vacuum"})") != std::string::npos);
}
