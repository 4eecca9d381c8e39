#include "solve/problems.hpp"

using namespace burnett;

namespace {

// Hot, sliding, partly accommodating walls, one of which varies in time.
Problem driven_channel(Scheme scheme, BasisKind basis, int cells) {
  Wall left = wall(300, -80, 40, 0.6);
  left.temperature.form = Signal::Wave{350, 60, 2e4};
  Problem problem = channel(0.2, left, wall(450, 100, 70));
  problem.velocity.basis = basis;
  problem.domain->scheme = scheme;
  problem.domain->cells = cells;
  problem.solve.end_time = free_time / 8;
  return problem;
}

}  // namespace

TEST_CASE("a uniform Maxwellian away from the expansion centre stays put") {
  const GasState state{standard_gas.density, 300, {0, 150, -90}};
  for (const BasisKind basis : {BasisKind::burnett, BasisKind::half_range}) {
    for (const Scheme scheme : {Scheme::dg, Scheme::weno5, Scheme::muscl}) {
      for (const Boundary& end :
           {Boundary(Periodic{}), Boundary(Inflow{}), Boundary(wall(300, 150, -90, 0.7))}) {
        Problem problem = driven_channel(scheme, basis, 6);
        problem.initial = UniformGas{state};
        problem.left = problem.right = end;
        problem.velocity.centre = Vector3{0, 20, 30};
        problem.velocity.temperature = 380;
        problem.solve.end_time = free_time;
        for (const ProfileRow& row : solved(problem).profile) {
          CHECK_RELATIVE(row[column::rho], state.density, 1e-13);
          CHECK_RELATIVE(row[column::T], 300, 1e-13);
          CHECK_RELATIVE(row[column::uz], -90, 1e-13);
          CHECK_NEAR(row[column::sigma_xy], 0, 1e-13);
        }
      }
    }
  }
}

TEST_CASE("walls pass no mass, and the totals balance what they do pass") {
  for (const BasisKind basis : {BasisKind::burnett, BasisKind::half_range}) {
    for (const Scheme scheme : {Scheme::dg, Scheme::weno5, Scheme::muscl}) {
      Problem problem = driven_channel(scheme, basis, 8);
      problem.solve.end_time = free_time;
      if (scheme == Scheme::dg) problem.domain->degree = 1;  // whose points, too, weigh the same
      const RunResult result = solved(problem);
      double mean = 0;
      for (const double density : column_of(result, column::rho)) {
        mean += density / static_cast<double>(result.profile.size());
      }
      CHECK_RELATIVE(mean, standard_gas.density, 1e-14);
      CHECK(result.conservation.momentum < 1e-14);
      CHECK(result.conservation.energy < 1e-14);
    }
  }
}

TEST_CASE(
    "results are the same bit for bit on any number of threads, and nearly so on any target") {
  for (const Scheme scheme : {Scheme::dg, Scheme::weno5}) {
    Problem problem = driven_channel(scheme, BasisKind::half_range, scheme == Scheme::dg ? 13 : 50);
    problem.solve.end_time = free_time / 2;  // long enough for the threads to start
    RunControl control;
    control.threads = 1;
    const RunResult alone = solved(problem, control);
    for (control.threads = 2; control.threads <= 5; control.threads += 3) {
      CHECK(solved(problem, control).profile == alone.profile);
    }
    problem.solve.end_time = free_time / 20;
    const RunResult widest = solved(problem);
    on_every_target(
        [&] { CHECK(relative_difference(solved(problem), widest, column::qx) < 1e-11); });
  }
}

TEST_CASE("a run resumed from a snapshot is the unbroken one") {
  Problem problem = driven_channel(Scheme::weno5, BasisKind::burnett, 20);
  problem.output.times = {0, free_time / 50, free_time / 9};
  const RunResult unbroken = solved(problem);

  Snapshot snapshot;
  RunControl control;
  control.on_checkpoint = [&](const Snapshot& now) { snapshot = now; };
  Problem cut_short = problem;
  cut_short.solve.max_steps = unbroken.steps / 2;
  REQUIRE(attempt(cut_short, control).status == RunStatus::not_converged);

  RunControl resume;
  resume.resume = &snapshot;
  const RunResult resumed = solved(problem, resume);
  CHECK(resumed.profile == unbroken.profile);
  REQUIRE(resumed.history.size() == 3);
  for (int k = 0; k < 3; ++k) {
    CHECK(resumed.history[k].time == problem.output.times[k]);
    CHECK(resumed.history[k].profile == unbroken.history[k].profile);
  }
}

TEST_CASE("a moving shock keeps its shape and travels at its Mach number, in either direction") {
  const double mach = 2.5, time = 2 * free_time, travel = mach * std::sqrt(5.0 / 3) * 2 * free_path;
  for (const int direction : {-1, 1}) {
    Problem moving = homogeneous(MovingShocks{standard_gas, {{mach, 0, direction}}}),
            standing = standing_shock(mach);
    moving.collision.M0 = standing.collision.M0 = 14;
    moving.solve.end_time = time;
    for (int i = -8; i <= 8; ++i) {
      standing.output.x.push_back(i * free_path);
      moving.output.x.push_back(direction * (travel - i * free_path));
    }
    // The two expand about different centres, so they agree to the error of M0 and the default
    // mesh.
    const RunResult a = solved(moving), b = solved(standing);
    for (const int index : {column::rho, column::T, column::sigma_xx}) {
      CHECK(relative_difference(a, b, index) < 5e-3);
    }
  }
}

TEST_CASE("a wall's pulse counts in full even if it is shorter than a time step") {
  const auto sideways_momentum = [](double width) {
    Wall pulsed = wall(273.15);
    pulsed.velocity_y.form = Signal::Ramp{{1e-7, 1e-7 + width, 1e-7 + 2 * width}, {0, 1, 0}};
    Problem problem = channel(0.1, pulsed, wall(273.15));
    problem.domain->scheme = Scheme::muscl;
    problem.domain->cells = 10;
    problem.solve.end_time = 2e-7;
    double sum = 0;
    for (const ProfileRow& row : solved(problem).profile) {
      sum += row[column::rho] * row[column::uy] * free_path;
    }
    return sum;
  };
  // What the wall emits in the meantime; under a percent of it is back by the end.
  const double emitted = standard_gas.density * free_path / free_time / std::sqrt(2 * M_PI);
  CHECK_RELATIVE(sideways_momentum(1e-9), emitted * 1e-9, 0.01);
}

TEST_CASE("a cold wall's layer that the mesh misses is flagged") {
  Problem problem = channel(0.01, wall(60), wall(273.15));
  problem.domain->scheme = Scheme::muscl;
  problem.domain->cells = 40;
  problem.solve.end_time = 5 * free_time;
  CHECK(warns_of(solved(problem), "domain.cells"));
}

TEST_CASE("an unstable time step is a failure that names the key") {
  Problem problem = driven_channel(Scheme::dg, BasisKind::burnett, 8);
  problem.solve.end_time = 10 * free_time;
  problem.solve.cfl = 3;
  const RunResult result = attempt(problem);
  CHECK(result.status == RunStatus::failed);
  CHECK(result.profile.empty());
  CHECK(result.message.find("solve.cfl") != std::string::npos);
}

TEST_CASE("a gas that tears away from a wall is told of the vacuum") {
  Problem problem = homogeneous(UniformGas{{standard_gas.density, 273.15, {1500, 0, 0}}});
  problem.domain.emplace().x = {0, 20 * free_path};
  problem.domain->cells = 40;
  problem.velocity.nodes = 12;
  problem.left = wall(1000);
  problem.solve.end_time = 10 * free_time;
  const RunResult result = attempt(problem);
  std::string told = result.message;
  for (const std::string& warning : result.warnings) told += warning;
  CHECK(told.find("near vacuum") != std::string::npos);
}
