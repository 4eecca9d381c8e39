#include "orbits.hpp"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <limits>

#include "adaptive.hpp"

namespace burnett::coefgen {
namespace {

// Where a function changes sign between two radii, on the side of the second.
template <typename Function>
double sign_change(const Function& function, double from, double to) {
  const bool positive = function(to) > 0;
  for (int halving = 0; halving < 64; ++halving) {
    const double middle = std::sqrt(from) * std::sqrt(to);
    ((function(middle) > 0) == positive ? to : from) = middle;
  }
  return to;
}

struct KronrodPanel {
  double a, b, error, value;
};

template <typename Function>
KronrodPanel kronrod_panel(const Function& function, double a, double b) {
  using Kronrod = boost::math::quadrature::gauss_kronrod<double, 21>;
  using Gauss = boost::math::quadrature::gauss<double, 10>;
  const double middle = (a + b) / 2, half = (b - a) / 2;
  double fine = Kronrod::weights()[0] * function(middle), coarse = 0;
  for (std::size_t i = 1; i < Kronrod::abscissa().size(); ++i) {
    const double offset = half * Kronrod::abscissa()[i];
    const double both = function(middle - offset) + function(middle + offset);
    fine += Kronrod::weights()[i] * both;
    if (i % 2 == 1) coarse += Gauss::weights()[i / 2] * both;
  }
  return {a, b, half * std::abs(fine - coarse), half * fine};
}

}  // namespace

Orbits::Orbits(const table::GasModel& model, double highest_energy)
    : curve_(table::potential_curve(model)), size_(table::well_of(model).size) {
  constexpr double step = 0.998;
  const auto slope_sign = [&](double r) { return circular_energy(r * step) > circular_energy(r); };
  double r = 1e4 * size_;
  turns_.push_back(r);
  for (bool rising = slope_sign(r); curve_(r).value <= highest_energy; r *= step) {
    if (slope_sign(r) == rising) continue;
    const auto height = [&](double share) {
      return (rising ? -1 : 1) * circular_energy(share * r);
    };
    const double turn = r * boost::math::tools::brent_find_minima(height, step, 1 / step, 26).first;
    if (turn < turns_.back()) turns_.push_back(turn);
    rising = !rising;
  }
  turns_.push_back(r * step);
}

double Orbits::circular_energy(double r) const {
  const table::ValueAndSlope potential = curve_(r);
  return potential.value + r * potential.slope / 2;
}

double Orbits::impact_squared(double energy, double r0) const {
  return r0 * r0 * (1 - curve_(r0).value / energy);
}

double Orbits::area_rate(double energy, double r0) const {
  return 2 * r0 * (1 - circular_energy(r0) / energy);
}

double Orbits::critical_energy() const {
  double highest = 0;
  for (std::size_t i = 1; i + 1 < turns_.size(); ++i) {
    const double energy = circular_energy(turns_[i]);
    if (energy > curve_(turns_[i]).value) highest = std::max(highest, energy);
  }
  return highest;
}

// b^2 rises with r0 wherever W < E. A radius is a turning point if b^2 is larger everywhere
// outside.
std::vector<Branch> Orbits::branches(double energy) const {
  const auto excess = [&](double r) { return circular_energy(r) - energy; };
  std::vector<double> ends{std::numeric_limits<double>::infinity()};
  for (std::size_t i = 1; i < turns_.size(); ++i) {
    if ((excess(turns_[i]) > 0) == (ends.size() % 2 == 1)) {
      ends.push_back(sign_change(excess, turns_[i], turns_[i - 1]));
    }
  }
  ends.push_back(turns_.back());

  std::vector<Branch> found;
  double ceiling = ends.front();
  for (std::size_t i = 0; i + 1 < ends.size() && ceiling > 0; i += 2) {
    Branch branch{ends[i + 1], ends[i]};
    const double floor = impact_squared(energy, branch.inner);
    if (floor >= ceiling) continue;
    const auto reaching = [&](double level) {
      return sign_change([&](double r) { return impact_squared(energy, r) - level; }, ends[i + 1],
                         std::min(ends[i], turns_.front()));
    };
    if (i > 0) branch.outer = reaching(ceiling);
    if (floor < 0) branch.inner = reaching(0);
    if (branch.outer > branch.inner) found.push_back(branch);
    ceiling = floor;
  }
  return found;
}

//   chi = 2 int_0^(pi/2) (1 - (1 + y)^(-1/2)) dt,   y = (V(r0) - V(r0 / cos t)) / ((E - V(r0))
//   sin^2 t),
// in the variable z = tan(t/2), which needs no sines.
double Orbits::deflection(double energy, double r0, const std::vector<Branch>& branches,
                          double tolerance) const {
  const double at_turn = curve_(r0).value;
  const double kinetic = std::max(energy - at_turn, 1e-30 * energy);
  const auto integrand = [&](double z) {
    const double square = z * z, distance = r0 * 2 * square / (1 - square);
    double fall = 0;
    if (distance < 3e-4 * r0) {  // the difference would cancel
      constexpr double node = 0.21132486540518713;
      fall = -distance / 2 *
             (curve_(r0 + node * distance).slope + curve_(r0 + (1 - node) * distance).slope);
    } else {
      fall = at_turn - curve_(r0 + distance).value;
    }
    const double y = fall * (1 + square) * (1 + square) / (4 * square * kinetic);
    const double root = std::sqrt(std::max(1 + y, 1e-14));
    return 4 * y / (root * (1 + root) * (1 + square));
  };

  // The integrand peaks where the molecule nearly orbits.
  std::vector<double> breaks{0, 0.4, 1};
  for (const Branch& branch : branches) {
    if (branch.inner > r0 && breaks.size() < 8)
      breaks.push_back(std::sqrt((branch.inner - r0) / (branch.inner + r0)));
  }
  std::ranges::sort(breaks);
  const std::size_t most_panels = rough() ? 16 : 40;
  double angle = 0;
  const auto make = [&](double a, double b) { return kronrod_panel(integrand, a, b); };
  for (const KronrodPanel& panel : adapted_panels(breaks, tolerance, most_panels, make))
    angle += panel.value;
  return angle;
}

}  // namespace burnett::coefgen
