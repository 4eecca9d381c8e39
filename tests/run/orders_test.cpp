// Orders of convergence in time and space.
#include <numbers>

#include "collision/burnett_coefficients.hpp"
#include "run/problems.hpp"
#include "slab/evolution.hpp"
#include "solvers/time_stepper.hpp"

using namespace burnett;

namespace {

// The solution of Bobylev, Krook and Wu for Maxwell molecules:
//   f_00n = sqrt((3/2)_n / n!) (1 - n) tau^n,   tau = 0.4 exp(-t / 3).
numerics::Field bkw_state(const slab::Flow& flow, double time) {
  const velocity::Modes modes(flow.basis().shape().M0, physics::Symmetry::axial);
  numerics::Field g = flow.make_field();
  collision::for_each_link(
      flow.basis(), modes, flow.tables().pair(0, 0),
      [&](int chain, int i, int mode, double weight) {
        const int n = modes[mode].n;
        if (modes[mode].l != 0) return;
        const double size =
            std::sqrt(std::tgamma(n + 1.5) / (std::tgamma(1.5) * std::tgamma(n + 1)));
        flow.basis().add(g[0], flow.basis().chains()[chain], i,
                         weight * size * (1 - n) * std::pow(0.4 * std::exp(-time / 3), n));
      });
  return g;
}

// A wave in density, velocity and temperature, in a periodic gas four free paths long.
cases::Problem smooth_wave(slab::Scheme scheme, int degree, int cells, collision::Tail tail) {
  constexpr int rows = 2000;
  const double length = 4 * free_path;
  physics::GasProfile profile;
  for (int i = 0; i <= rows; ++i) {
    const double phase = 2 * std::numbers::pi * i / rows;
    profile.x.push_back(length * i / rows);
    profile.states.push_back({standard_gas.density * (1 + 0.2 * std::sin(phase)),
                              273.15 * (1 + 0.1 * std::cos(phase)),
                              {30 * std::sin(phase), 0, 0}});
  }
  cases::Problem problem = homogeneous(profile, 4);
  problem.collision.tail = tail;
  problem.velocity.M = 8;
  problem.domain = cases::Domain{.x = {{0, length}},
                                 .knudsen = {},
                                 .cells = cells,
                                 .scheme = scheme,
                                 .degree = {},
                                 .spacing = {}};
  if (scheme == slab::Scheme::dg) problem.domain->degree = degree;
  problem.left = problem.right = walls::Periodic{};
  problem.solve.end_time = free_time / 2;
  problem.solve.cfl = 0.05;  // so that the error in time stays below that in space
  problem.output.points = 97;
  return problem;
}

}  // namespace

TEST_CASE("the BKW solution is met to third order in the time step" * doctest::test_suite("slow")) {
  cases::Problem problem = homogeneous(cases::UniformGas{standard_gas}, 16);
  physics::Gas maxwell_molecules = standard_molecules;
  maxwell_molecules.model = table::GasModel::inverse_power_law(5);
  problem.gas = maxwell_molecules;
  slab::Flow flow(plan_for(problem).setup, tables_of(problem.gas), 1);
  const auto error = [&](int steps) {
    numerics::Field g = bkw_state(flow, 0);
    slab::Ledger ledger;
    slab::Evolution evolution(flow, ledger);
    solvers::TimeStepper stepper(evolution, evolution.stepping(), 1);
    for (int step = 0; step < steps; ++step) stepper.step(g, 0, 2.0 / steps);
    const numerics::Field exact = bkw_state(flow, 2);
    return largest_difference({g.data(), g.size()}, {exact.data(), exact.size()});
  };
  CHECK_NEAR(std::log2(error(40) / error(80)), 3, 0.1);
  CHECK(error(4000) < 1e-12);  // nothing but the time step is in error
}

TEST_CASE("each scheme has its design order on a smooth flow with collisions" *
          doctest::test_suite("slow")) {
  collision::Tail tail = collision::Tail::spectral_radius;
  int top_degree = 4;
  SUBCASE("a fixed tail") {}
  SUBCASE("the fitted tail, up to the default degree") {
    tail = collision::Tail::fitted;  // whose rate varies faster in space than the gas does
    top_degree = 3;
  }
  const cases::RunResult exact = solved(smooth_wave(slab::Scheme::dg, 7, 12, tail));
  const auto order = [&](slab::Scheme scheme, int degree, int cells) {
    const auto error = [&](int count) {
      const cases::RunResult result = solved(smooth_wave(scheme, degree, count, tail));
      double sum = 0;
      for (std::size_t i = 0; i < exact.profile.size(); ++i) {
        sum += std::abs(result.profile[i][slab::column::T] - exact.profile[i][slab::column::T]);
      }
      return sum;
    };
    return std::log2(error(cells) / error(2 * cells));
  };
  // The next order down is a whole unit away.
  const double margin = 0.3;
  for (int degree = 0; degree <= top_degree; ++degree) {
    CHECK(order(slab::Scheme::dg, degree, degree == 0 ? 64 : 12) > degree + 1 - margin);
  }
  CHECK(order(slab::Scheme::weno5, 0, 40) > 5 - margin);
  CHECK(order(slab::Scheme::muscl, 0, 100) > 2 - margin);
}
