// The two tensors of an unlike pair, against the weak form, the independent prototype and one gas.
#include <array>
#include <map>
#include <numbers>

#include "modes.hpp"
#include "numerics/gauss.hpp"
#include "support/near.hpp"
#include "tables.hpp"
#include "verify.hpp"

namespace burnett::test {
namespace {

using Mode = coefgen::Mode;
using Velocity = std::array<double, 3>;

constexpr int direct_degree = 3, direct_modes = 6;
using Values = std::array<double, direct_modes>;

// The Burnett polynomials with m = 0, written out, in the order of modes_up_to().
Values polynomials(const Velocity& c) {
  const double x = c[0], square = x * x + c[1] * c[1] + c[2] * c[2];
  return {1,
          x,
          (3 * x * x - square) / std::sqrt(12),
          (3 - square) / std::sqrt(6),
          x * (5 * x * x - 3 * square) / std::sqrt(60),
          x * (5 - square) / std::sqrt(10)};
}

Velocity blend(double a, const Velocity& u, double b, const Velocity& v) {
  return {a * u[0] + b * v[0], a * u[1] + b * v[1], a * u[2] + b * v[2]};
}

struct Encounter {
  Velocity before;
  std::vector<std::pair<Velocity, double>> after;  // with their shares
  double weight;
};

// The relative velocities of VSS with alpha = 2, whose angles have the density 1 + cos(chi). All is
// a polynomial but the power of the speed, which the trapezoidal rule in ln g takes to round-off.
std::vector<Encounter> encounters(double omega) {
  const numerics::GaussRule polar = numerics::gauss_legendre(5),
                            angle = numerics::gauss_legendre(3);
  std::vector<Encounter> all;
  for (int k = -100; k <= 24; ++k) {
    const double g = std::exp(0.1 * k);
    for (int i = 0; i < 5; ++i) {
      const double cosine = 2 * polar.nodes[i] - 1, sine = std::sqrt(1 - cosine * cosine);
      Encounter one{{g * cosine, g * sine, 0},
                    {},
                    polar.weights[i] * std::pow(g, 5 - 2 * omega) * std::exp(-g * g / 2)};
      for (int j = 0; j < 12; ++j) {
        const double along = 2 * angle.nodes[j / 4] - 1, across = std::sqrt(1 - along * along);
        const double turn = std::numbers::pi * j / 2;
        const Velocity normal{-g * sine * std::cos(turn), g * cosine * std::cos(turn),
                              g * std::sin(turn)};
        one.after.emplace_back(blend(along, one.before, across, normal),
                               angle.weights[j / 4] * (1 + along));
      }
      all.push_back(one);
    }
  }
  return all;
}

// The mean change of the polynomials of a G + b g.
Values change(const Encounter& one, double a, const Velocity& centre, double b) {
  const Values before = polynomials(blend(a, centre, b, one.before));
  Values sum{};
  for (const auto& [g, share] : one.after) {
    const Values after = polynomials(blend(a, centre, b, g));
    for (int i = 0; i < direct_modes; ++i) sum[i] += share * (after[i] - before[i]);
  }
  return sum;
}

// By side, row, first mode and second mode.
std::vector<double> weak_form(double omega, double mass_ratio) {
  const double C = std::sqrt(mass_ratio / (1 + mass_ratio)), S = std::sqrt(1 / (1 + mass_ratio));
  const numerics::GaussRule normal = numerics::gauss_hermite(5);
  constexpr int count = 2 * direct_modes * direct_modes * direct_modes;
  std::vector<double> tensor(count);
  double stress = 0;
  for (const Encounter& one : encounters(omega)) {
    stress += one.weight * polynomials(one.before)[2] * change(one, 0, {}, 1)[2];
    std::vector<double> part(count);
    for (int i = 0; i < 125; ++i) {
      const Velocity centre{normal.nodes[i / 25], normal.nodes[i / 5 % 5], normal.nodes[i % 5]};
      const double weight =
          normal.weights[i / 25] * normal.weights[i / 5 % 5] * normal.weights[i % 5];
      const Values first = polynomials(blend(C, centre, S, one.before));
      const Values second = polynomials(blend(S, centre, -C, one.before));
      auto entry = part.begin();
      for (const Values& rows : {change(one, C, centre, S), change(one, S, centre, -C)}) {
        for (const double row : rows) {
          for (const double a : first) {
            for (const double b : second) *entry++ += weight * row * a * b;
          }
        }
      }
    }
    for (int i = 0; i < count; ++i) tensor[i] += one.weight * part[i];
  }
  for (double& entry : tensor) entry *= -2 / stress;
  return tensor;
}

}  // namespace

TEST_CASE("a pair's tensors are those of a direct quadrature of the weak form") {
  const table::CollisionTable table =
      make_table(table::GasModel::vss(0.7, 2).between(1, 7.3), direct_degree);
  const std::vector<double> direct = weak_form(0.7, 7.3);
  auto expected = direct.begin();
  for (int side = 0; side < 2; ++side) {
    coefgen::for_each_triple(direct_degree, [&](Mode row, Mode a, Mode b) {
      CHECK_NEAR(table.entry(side, row.l, row.n, a.l, a.n, b.l, b.n), *expected++, 1e-13);
    });
  }
  CHECK(expected == direct.end());
}

TEST_CASE("a pair's tensors are the prototype's") {
  const table::CollisionTable table = make_table(table::GasModel::hard_sphere().between(10, 1), 7);
  for (int side = 0; side < 2; ++side) {
    std::map<std::vector<int>, double> expected;
    for (const auto& row : reference_rows(side == 0 ? "tensor_pair_heavy_light_M0_4.csv"
                                                    : "tensor_pair_light_heavy_M0_4.csv")) {
      std::vector<int> key(6);
      for (int i = 0; i < 6; ++i) key[i] = std::stoi(row[i]);
      expected[key] = std::stod(row[6]);
    }
    coefgen::for_each_triple(4, [&](Mode row, Mode a, Mode b) {
      const Mode own = side == 0 ? a : b, other = side == 0 ? b : a;
      const double value = expected[{row.l, row.n, own.l, own.n, other.l, other.n}];
      CHECK_NEAR(table.entry(side, row.l, row.n, a.l, a.n, b.l, b.n), value, 1e-14);
    });
  }
}

TEST_CASE("two species of equal mass are one gas") {
  for (const table::GasModel& model : {argon, table::GasModel::hard_sphere()}) {
    const table::CollisionTable gas = make_table(model, 9),
                                pair = make_table(model.between(3, 3), 9);
    double largest = 0;
    coefgen::for_each_triple(9, [&](Mode row, Mode a, Mode b) {
      const auto entry = [&](int side, Mode p, Mode q) {
        return pair.entry(side, row.l, row.n, p.l, p.n, q.l, q.n);
      };
      largest += std::abs(entry(0, a, b) - entry(1, b, a)) > 1e-14 ? 1 : 0;
      const double mean = (entry(0, a, b) + entry(0, b, a)) / 2;
      largest = std::max(std::abs(mean - gas.entry(row.l, row.n, a.l, a.n, b.l, b.n)), largest);
    });
    CHECK(largest < 1e-14);
    CHECK(pair.true_viscosity_ratio() == gas.true_viscosity_ratio());
  }
}

TEST_CASE("a pair conserves, and leaves a displaced common Maxwellian alone, at any mass ratio") {
  for (const table::GasModel& model : {eta10.between(2, 1), argon.between(33, 1),
                                       table::GasModel::vhs(1).between(table::max_mass_ratio, 1)}) {
    const std::vector<coefgen::Check> checks = coefgen::verify_table(make_table(model, 12));
    CHECK(checks.size() == 8);
    for (const coefgen::Check& check : checks) CHECK_MESSAGE(check.passed(), check.name);
  }
}

TEST_CASE("a light species among heavy ones only changes its direction") {
  // Isotropic scattering at a constant rate: every l > 0 relaxes alike, at 2 R.
  const table::CollisionTable table =
      make_table(table::GasModel::vhs(1).between(table::max_mass_ratio, 1), 8);
  CHECK_NEAR(table.spectral_radius(8, 1), 2, 1e-4);
  CHECK_NEAR(table.entry(1, 3, 2, 0, 0, 3, 2), -2, 1e-4);
  // The heavy one is a Brownian particle, whose modes relax in proportion to their degree.
  CHECK_RELATIVE(table.spectral_radius(8, 0), 8 * 2 / table::max_mass_ratio, 1e-3);
}

}  // namespace burnett::test
