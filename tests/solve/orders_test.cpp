// Orders of convergence in time and space.
#include <numbers>

#include "collision/burnett_coefficients.hpp"
#include "solve/problems.hpp"
#include "solve/time_stepper.hpp"

using namespace burnett;

namespace {

// The solution of Bobylev, Krook and Wu for Maxwell molecules:
//   f_00n = sqrt((3/2)_n / n!) (1 - n) tau^n,   tau = 0.4 exp(-t / 3).
Field bkw_state(const Flow& flow, double time) {
  const Modes modes(flow.basis().shape().M0, Symmetry::axial);
  Field g = flow.make_field();
  for_each_link(flow.basis(), modes, flow.table(), [&](int chain, int i, int mode, double weight) {
    const int n = modes[mode].n;
    if (modes[mode].l != 0) return;
    const double size = std::sqrt(std::tgamma(n + 1.5) / (std::tgamma(1.5) * std::tgamma(n + 1)));
    flow.basis().add(g[0], flow.basis().chains()[chain], i,
                     weight * size * (1 - n) * std::pow(0.4 * std::exp(-time / 3), n));
  });
  return g;
}

// A wave in density, velocity and temperature, in a periodic gas four free paths long.
Problem smooth_wave(Scheme scheme, int degree, int cells) {
  constexpr int rows = 2000;
  const double length = 4 * free_path;
  GasProfile profile;
  for (int i = 0; i <= rows; ++i) {
    const double phase = 2 * std::numbers::pi * i / rows;
    profile.x.push_back(length * i / rows);
    profile.states.push_back({standard_gas.density * (1 + 0.2 * std::sin(phase)),
                              273.15 * (1 + 0.1 * std::cos(phase)),
                              {30 * std::sin(phase), 0, 0}});
  }
  Problem problem = homogeneous(profile, 4);
  problem.velocity.M = 8;
  problem.domain = Domain{.x = {{0, length}},
                          .knudsen = {},
                          .cells = cells,
                          .scheme = scheme,
                          .degree = {},
                          .spacing = {}};
  if (scheme == Scheme::dg) problem.domain->degree = degree;
  problem.left = problem.right = Periodic{};
  problem.solve.end_time = free_time / 2;
  problem.solve.cfl = 0.05;  // so that the error in time stays below that in space
  problem.output.points = 97;
  return problem;
}

}  // namespace

TEST_CASE("the BKW solution is met to third order in the time step") {
  Problem problem = homogeneous(UniformGas{standard_gas}, 16);
  problem.gas.model = GasModel::inverse_power_law(5);
  problem = resolved(problem);
  const CollisionTable table = shipped_table(problem.gas.model);
  Flow flow(problem, table, Scaling(problem, GasProperties(problem.gas, table)), 1);
  const auto error = [&](int steps) {
    Field g = bkw_state(flow, 0);
    TimeStepper stepper(flow);
    Invariants gained{};
    for (int step = 0; step < steps; ++step) stepper.step(g, 0, 2.0 / steps, 1, gained);
    const Field exact = bkw_state(flow, 2);
    return largest_difference({g.data(), g.size()}, {exact.data(), exact.size()});
  };
  CHECK_NEAR(std::log2(error(40) / error(80)), 3, 0.1);
  CHECK(error(4000) < 1e-12);  // nothing but the time step is in error
}

TEST_CASE("each scheme has its design order on a smooth flow with collisions") {
  const RunResult exact = solved(smooth_wave(Scheme::dg, 7, 12));
  const auto order = [&](Scheme scheme, int degree, int cells) {
    const auto error = [&](int count) {
      const RunResult result = solved(smooth_wave(scheme, degree, count));
      double sum = 0;
      for (std::size_t i = 0; i < exact.profile.size(); ++i) {
        sum += std::abs(result.profile[i][column::T] - exact.profile[i][column::T]);
      }
      return sum;
    };
    return std::log2(error(cells) / error(2 * cells));
  };
  // The next order down is a whole unit away.
  const double margin = 0.3;
  for (const int degree : {0, 1, 2, 3, 4}) {
    CHECK(order(Scheme::dg, degree, degree == 0 ? 64 : 12) > degree + 1 - margin);
  }
  CHECK(order(Scheme::weno5, 0, 40) > 5 - margin);
  CHECK(order(Scheme::muscl, 0, 100) > 2 - margin);
}
