// Deflections and cross sections, against Newton's equations and a plain sum over impact
// parameters.
#include <numbers>

#include "cross_sections.hpp"
#include "support/near.hpp"
#include "tables.hpp"

namespace burnett::test {
namespace {

// The deflection in Lennard-Jones's potential, from u'' + u = -(dV/du) / (2 E b^2) for u = 1/r
// against the polar angle, by Runge and Kutta's rule from the turning point out.
double newtons_deflection(double energy, double r0) {
  const double b2 = r0 * r0 * (1 - 4 * (std::pow(r0, -12) - std::pow(r0, -6)) / energy);
  const auto force = [&](double u) {
    return -u - (48 * std::pow(u, 11) - 24 * std::pow(u, 5)) / (2 * energy * b2);
  };
  constexpr double h = 2e-4;
  double u = 1 / r0, rate = 0, angle = 0;
  for (; u > 0; angle += h) {
    const double k1 = force(u), k2 = force(u + h / 2 * rate + h * h / 8 * k1);
    const double k3 = force(u + h * rate + h * h / 2 * k2);
    u += h * rate + h * h / 6 * (k1 + 2 * k2);
    rate += h / 6 * (k1 + 4 * k2 + k3);
  }
  return std::numbers::pi - 2 * (angle - u / rate);
}

// The midpoint rule in b, with each turning point found by stepping in from outside.
std::array<double, 2> plain_cross_sections(const table::GasModel& model,
                                           const coefgen::Orbits& orbits, double energy) {
  const table::PotentialCurve curve = table::potential_curve(model);
  constexpr int count = 4000;
  const double step = 5 * orbits.size() / count;
  std::array<double, 2> sums{};
  double outside = 10 * orbits.size();
  for (int i = count - 1; i >= 0; --i) {
    const double b = (i + 0.5) * step;
    const auto allowed = [&](double r) { return r * r * (1 - curve(r).value / energy) > b * b; };
    while (allowed(0.9995 * outside)) outside *= 0.9995;
    double inner = 0.9995 * outside, outer = outside;
    for (int halving = 0; halving < 40; ++halving) {
      const double middle = (inner + outer) / 2;
      (allowed(middle) ? outer : inner) = middle;
    }
    const double cosine = std::cos(orbits.deflection(energy, outer, {}, 1e-5));
    sums[0] += 2 * std::numbers::pi * b * step * (cosine - 1);
    sums[1] += 2 * std::numbers::pi * b * step * 1.5 * (cosine * cosine - 1);
  }
  return sums;
}

}  // namespace

TEST_CASE("Lennard-Jones molecules orbit below 0.8 of the well's depth") {
  const coefgen::Orbits orbits(table::GasModel::lennard_jones(), 100);
  CHECK_NEAR(orbits.critical_energy(), 0.8, 1e-13);
  CHECK(orbits.branches(0.801).size() == 1);
  CHECK(orbits.branches(0.799).size() == 2);
  // The radius of the orbit solves 8 / r^6 - 20 / r^12 = E.
  CHECK_NEAR(orbits.branches(0.35).front().inner, std::pow(20, 1.0 / 6), 1e-13);
}

TEST_CASE("the deflection is that of Newton's equations, near an orbit too") {
  const coefgen::Orbits orbits(table::GasModel::lennard_jones(), 100);
  double most = 0;
  for (const double energy : {0.05, 0.5, 0.81, 30.0}) {
    const std::vector<coefgen::Branch> branches = orbits.branches(energy);
    for (const coefgen::Branch& branch : branches) {
      for (const double share : {0.02, 0.2, 0.6, 0.999}) {
        const double r0 =
            branch.inner + share * (std::min(branch.outer, 2 * branch.inner) - branch.inner);
        const double angle = orbits.deflection(energy, r0, branches, 1e-9);
        CHECK_NEAR(angle, newtons_deflection(energy, r0), 1e-8);
        most = std::max(most, -angle);
      }
    }
  }
  CHECK(most > 2 * std::numbers::pi);
}

TEST_CASE("a potential with two wells and a barrier has every impact parameter once") {
  const auto formula = [](double r) {
    const double x = r / 3e-10, bump = (x - 1.7) / 0.15, dip = (x - 2.3) / 0.2;
    return 400 * (std::pow(x, -12) - std::pow(x, -6)) + 60 * std::exp(-bump * bump) -
           25 * std::exp(-dip * dip);
  };
  const table::GasModel model = tabulate(formula, 2e-10, 2e-9, 300);
  const coefgen::Orbits orbits(model, 1e4);
  CHECK(orbits.branches(70).size() == 3);
  // The plain rule samples the endless oscillation near an orbit, and is good to 1e-3.
  for (const double energy : {20.0, 70.0, 400.0}) {
    const coefgen::LegendreAreas areas = coefgen::cross_sections(orbits, energy, 1e-6);
    const std::array<double, 2> plain = plain_cross_sections(model, orbits, energy);
    CHECK_RELATIVE(areas[0], plain[0], 2e-3);
    CHECK_RELATIVE(areas[1], plain[1], 2e-3);
  }
}

TEST_CASE("the cross sections are converged up to l = 40") {
  const coefgen::Orbits orbits(table::GasModel::lennard_jones(), 1e4);
  for (const double energy : {0.01, 0.5, 0.7999, 0.8001, 1.0, 1e3}) {
    const coefgen::LegendreAreas usual = coefgen::cross_sections(orbits, energy, 1e-7);
    const coefgen::LegendreAreas finer = coefgen::cross_sections(orbits, energy, 1e-10);
    for (std::size_t l = 0; l < usual.size(); ++l) CHECK_RELATIVE(usual[l], finer[l], 1e-7);
  }
}

}  // namespace burnett::test
