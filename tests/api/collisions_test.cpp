// The public operator keeps the manual's promises: the order of modes, the signs and the units.
#include "burnett/collisions.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <random>
#include <tuple>
#include <vector>

#include "support/near.hpp"

namespace burnett {
namespace {

using Values = std::vector<double>;

std::size_t index_of(const Collisions& collisions, int l, int m, int n) {
  const auto modes = collisions.modes();
  const auto is_it = [&](ModeIndex mode) { return mode.l == l && mode.m == m && mode.n == n; };
  const auto found = std::ranges::find_if(modes, is_it);
  REQUIRE(found != modes.end());
  return found - modes.begin();
}

Values applied(const Collisions& collisions, Values f) {
  collisions.apply(f, f);
  return f;
}

Values random_gases(const Collisions& collisions, std::size_t points) {
  std::mt19937 generator(7);
  std::uniform_real_distribution<double> small(-0.1, 0.1);
  Values f(points * collisions.modes().size());
  for (std::size_t i = 0; i < f.size(); ++i) {
    f[i] = small(generator) + (i % collisions.modes().size() == 0 ? 1 : 0);
  }
  return f;
}

TEST_CASE("modes are ordered by degree, then l, then m") {
  const Table table = Table::find("Argon", 10);
  const Collisions all(table, 2, Harmonics::all);
  std::vector<std::tuple<int, int, int>> listed;
  for (const auto [l, m, n] : all.modes()) listed.emplace_back(l, m, n);
  CHECK(listed == decltype(listed){{0, 0, 0},
                                   {1, -1, 0},
                                   {1, 0, 0},
                                   {1, 1, 0},
                                   {0, 0, 1},
                                   {2, -2, 0},
                                   {2, -1, 0},
                                   {2, 0, 0},
                                   {2, 1, 0},
                                   {2, 2, 0}});
  CHECK(Collisions(table, 10, Harmonics::axial).modes().size() == 36);
  CHECK(Collisions(table, 10, Harmonics::mirror).modes().size() == 161);
  CHECK(Collisions(table, 10, Harmonics::all).modes().size() == 286);
}

TEST_CASE("Maxwell molecules relax stress at the rate rho, and heat flux at two thirds of it") {
  const Collisions collisions(Table::find_ipl(5, 6), 6, Harmonics::all);
  for (const auto& [l, m, n, rate] :
       {std::tuple(2, -2, 0, 1.0), {2, 1, 0, 1.0}, {1, -1, 1, 2.0 / 3}}) {
    Values f(collisions.modes().size());
    const std::size_t mode = index_of(collisions, l, m, n);
    f[0] = 2;
    f[mode] = 0.3;
    CHECK_NEAR(applied(collisions, f)[mode], -rate * 2 * 0.3, 1e-13);  // round-off
  }
}

TEST_CASE("the signs are those of p_1,1,0 = c_y, p_1,-1,0 = c_z and p_2,-2,0 = c_y c_z") {
  // A gas with nothing but a velocity u has the stress -u u, which relaxes at the rate 1.
  const Collisions collisions(Table::find_ipl(5, 2), 2, Harmonics::all);
  const double ux = 0.1, uy = 0.2, uz = -0.3;
  const Values q = applied(collisions, {1, uz, ux, uy, 0, 0, 0, 0, 0, 0});
  CHECK_NEAR(q[index_of(collisions, 2, 1, 0)], ux * uy, 1e-14);
  CHECK_NEAR(q[index_of(collisions, 2, -1, 0)], ux * uz, 1e-14);
  CHECK_NEAR(q[index_of(collisions, 2, -2, 0)], uy * uz, 1e-14);
  CHECK_NEAR(q[index_of(collisions, 2, 2, 0)], (uy * uy - uz * uz) / 2, 1e-14);
}

TEST_CASE("fewer harmonics give the same result for a gas with their symmetry") {
  const Table table = Table::find_vss(0.5, 1, 8);
  const Collisions all(table, 8, Harmonics::all);
  for (const Harmonics harmonics : {Harmonics::axial, Harmonics::mirror}) {
    const Collisions few(table, 8, harmonics);
    const Values f = random_gases(few, 1), q = applied(few, f);
    Values full_f(all.modes().size()), full_q(all.modes().size());
    for (std::size_t a = 0; a < f.size(); ++a) {
      const auto [l, m, n] = few.modes()[a];
      full_f[index_of(all, l, m, n)] = f[a];
      full_q[index_of(all, l, m, n)] = q[a];
    }
    const Values result = applied(all, full_f);
    REQUIRE(std::abs(result[index_of(all, 2, 0, 0)]) > 1e-4);  // zeros would agree too
    for (std::size_t a = 0; a < result.size(); ++a) CHECK_NEAR(result[a], full_q[a], 1e-13);
  }
}

TEST_CASE("a vector's result does not depend on its place in the batch") {
  const Collisions collisions(Table::find("neon", 5), 5, Harmonics::mirror);
  const std::ptrdiff_t size = std::ssize(collisions.modes());
  const Values f = random_gases(collisions, 531), q = applied(collisions, f);
  for (const std::ptrdiff_t point : {0, 255, 256, 530}) {
    const auto alone = [&](const Values& batch) {
      return Values(batch.begin() + point * size, batch.begin() + (point + 1) * size);
    };
    REQUIRE(alone(q).back() != 0);
    REQUIRE(alone(q) != alone(f));
    CHECK(applied(collisions, alone(f)) == alone(q));
  }
  CHECK(applied(collisions, {}).empty());
}

TEST_CASE("wrong arguments are refused, and the result is left alone") {
  const Table table = Table::find("argon", 4);
  CHECK_THROWS_AS(Table::find("nitrogen", 4), InputError);
  CHECK_THROWS_AS(Table::find("argon", 41), InputError);
  CHECK_THROWS_AS(Table::find_ipl(std::nan(""), 4), InputError);
  CHECK_THROWS_AS(Table::open("no such table.btab"), InputError);
  CHECK_THROWS_AS(table.spectral_radius(1), InputError);
  CHECK_THROWS_AS(Collisions(table, table.degree() + 1, Harmonics::all), InputError);

  const Collisions collisions(table, 2, Harmonics::axial);
  const double infinity = std::numeric_limits<double>::infinity();
  Values q(8, 5.0);
  for (const Values& f : {Values{1, 0, 0, 0}, Values{1, 0, 0, 0, 0, 0, 0, 0},
                          Values{1, 0, 0, 0, 1, 0, infinity, 0}}) {
    CHECK_THROWS_AS(collisions.apply(f, q), InputError);
  }
  CHECK(q == Values(8, 5.0));
}

}  // namespace
}  // namespace burnett
