// Flows of mixtures, against exact solutions and against the single gas.
#include <numbers>

#include "problems.hpp"

using namespace burnett;

namespace {

int of_species(int a, slab::column::Index quantity) {
  const auto& all = slab::column::of_species;
  return slab::column::count + a * slab::column::per_species +
         static_cast<int>(std::ranges::find(all, quantity) - all.begin());
}

// As many molecules as the standard gas has.
physics::GasState mixed(const physics::Mixture& gas, const std::vector<double>& fractions,
                        double temperature = standard_gas.temperature) {
  return {standard_gas.density * gas.mean_mass(fractions) / 6.63e-26, temperature, {}, fractions};
}

cases::Problem mixed_channel(const std::vector<double>& masses,
                             const std::vector<double>& fractions, double gap,
                             const physics::Wall& right = wall(500, 200)) {
  cases::Problem problem = channel(1, wall(300), right);
  problem.gas = hard_spheres(masses);
  problem.domain = {};
  problem.domain.emplace().x = {0, gap};
  problem.domain->cells = 8;
  problem.velocity.temperature = 400;
  problem.initial = cases::UniformGas{mixed(problem.gas, fractions)};
  return problem;
}

// A in the left half, and B in the right.
cases::Problem side_by_side(const std::vector<double>& masses) {
  cases::Problem problem = mixed_channel(masses, {0.5, 0.5}, 10 * free_path);
  problem.initial = physics::PiecewiseGas{{5 * free_path},
                                          {mixed(problem.gas, {1, 0}), mixed(problem.gas, {0, 1})}};
  problem.left = problem.right = cases::Mirror{};
  problem.domain->cells = 40;
  problem.velocity.temperature.reset();
  problem.solve.end_time = 2 * free_time;
  return problem;
}

}  // namespace

TEST_CASE("identical twins, and a gas with an absent partner, flow as the single gas") {
  const cases::RunResult single = solved(mixed_channel({1}, {1}, 3 * free_path));
  const cases::RunResult twins = solved(mixed_channel({1, 1}, {0.3, 0.7}, 3 * free_path));
  const cases::RunResult alone = solved(mixed_channel({1, 10}, {1, 0}, 3 * free_path));
  for (const int c : {slab::column::rho, slab::column::uy, slab::column::T, slab::column::qx}) {
    CHECK(relative_difference(twins, single, c) < 1e-7);
    CHECK(relative_difference(alone, single, c) < 1e-7);
  }
  CHECK(alone.unknowns == single.unknowns);
  for (const slab::ProfileRow& row : alone.profile) {
    CHECK(row[of_species(1, slab::column::rho)] == 0);
    CHECK(row[of_species(1, slab::column::T)] == row[slab::column::T]);
  }
  for (const slab::ProfileRow& row : twins.profile)
    CHECK_RELATIVE(row[of_species(0, slab::column::rho)], 0.3 * row[slab::column::rho], 1e-7);
}

TEST_CASE(
    "a trace is in proportion to its amount, and the heavy species gathers at the cold wall") {
  const auto trace = [](double fraction) {
    const cases::RunResult result =
        solved(mixed_channel({1, 10}, {1 - fraction, fraction}, 20 * free_path, wall(500)));
    std::vector<double> shares;
    for (const slab::ProfileRow& row : result.profile)
      shares.push_back(row[of_species(1, slab::column::rho)] /
                       (10 * fraction * row[slab::column::rho]));
    return shares;
  };
  const std::vector<double> little = trace(1e-6);
  CHECK(largest_difference(little, trace(1e-12)) < 1e-4);
  CHECK(little.front() > 1.1);
  CHECK(little.back() < 0.9);
}

TEST_CASE("without collisions each species carries heat by its own speed and accommodation") {
  cases::Problem problem = mixed_channel({1, 4}, {0.6, 0.4}, 1e-7 * free_path, wall(301));
  problem.velocity.temperature.reset();
  const std::vector<double> shares = {0.3, 0.9};
  for (auto* end : {&problem.left, &problem.right}) {
    std::get<physics::Wall>(**end).surface.scattering = {physics::Scattering::maxwell(shares[0]),
                                                         physics::Scattering::maxwell(shares[1])};
  }
  double expected = 0;
  for (int a = 0; a < 2; ++a) {
    const double number = standard_gas.density / 6.63e-26 * (a == 0 ? 0.6 : 0.4);
    const double theta = physics::boltzmann_constant * 300.5 / problem.gas.species(a).mass;
    expected -= shares[a] / (2 - shares[a]) * 2 * physics::boltzmann_constant * number *
                std::sqrt(theta / (2 * std::numbers::pi));
  }
  CHECK_RELATIVE(solved(problem).left_wall->heat_flux, expected, 1e-5);
}

TEST_CASE("two species relax to the state that their totals give") {
  const physics::Mixture gas = hard_spheres({1, 4});
  physics::GasState light = mixed(gas, {1, 0}, 500), heavy = mixed(gas, {0, 1}, 300);
  light.velocity[0] = 250;
  cases::Problem problem = homogeneous(physics::SumOfStates{{light, heavy}});
  problem.gas = gas;
  problem.solve.end_time = 40 * free_time;
  const slab::ProfileRow row = solved(problem).profile.front();
  const double heating = 0.8 * 6.63e-26 * 250 * 250 / (6 * physics::boltzmann_constant);
  for (int a = 0; a < 2; ++a) {
    CHECK_RELATIVE(row[of_species(a, slab::column::ux)], 50, 1e-9);
    CHECK_RELATIVE(row[of_species(a, slab::column::T)], 400 + heating, 1e-9);
  }
}

TEST_CASE("two gases diffuse into each other, with every total kept") {
  const cases::RunResult result = solved(side_by_side({1, 4}));
  CHECK(result.warnings.empty());
  CHECK(result.conservation.mass < 1e-14);
  CHECK(result.conservation.momentum < 1e-14);
  CHECK(result.conservation.energy < 1e-14);
  const slab::ProfileRow& middle = result.profile[20];
  CHECK(middle[of_species(0, slab::column::ux)] > 20);
  CHECK(middle[of_species(1, slab::column::ux)] < -10);
}

TEST_CASE("through a shock each species keeps its flux, and the light one is compressed first") {
  cases::Problem problem = standing_shock(2);
  problem.gas = hard_spheres({1, 4});
  const physics::GasState ahead = mixed(problem.gas, {0.8, 0.2});
  problem.initial = physics::SteadyShock{2, ahead.density, ahead.temperature, ahead.fractions};
  problem.output.x = {0};
  const cases::RunResult result = solved(problem);
  CHECK(result.warnings.empty());
  const slab::ProfileRow& row = result.profile.front();
  const double flux = ahead.density * std::sqrt(5.0 / 3 * physics::boltzmann_constant *
                                                ahead.temperature / (1.6 * 6.63e-26));
  for (int a = 0; a < 2; ++a) {  // each has half of the mass, at Mach 2
    CHECK_RELATIVE(row[of_species(a, slab::column::rho)] * row[of_species(a, slab::column::ux)],
                   flux, 1e-3);
  }
  CHECK(row[of_species(0, slab::column::rho)] > 1.1 * row[of_species(1, slab::column::rho)]);
}

TEST_CASE("a mixture marches to the state that the steady method finds") {
  cases::Problem problem = mixed_channel({1, 2}, {0.5, 0.5}, free_path, wall(400));
  problem.collision.M0 = 4;
  problem.velocity.nodes = 6;
  problem.domain->cells = 2;
  problem.domain->spacing = cases::Spacing::uniform;
  const cases::RunResult steady = solved(problem);
  problem.solve.method = solvers::Method::march;
  problem.solve.tolerance = 1e-9;
  const cases::RunResult marched = solved(problem);
  for (const int c : {of_species(0, slab::column::rho), of_species(1, slab::column::T)})
    CHECK(relative_difference(marched, steady, c) < 1e-6);
}
