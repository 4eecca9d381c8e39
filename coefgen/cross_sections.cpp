// Near an orbit P_l(cos chi) oscillates without end, but chi itself is smooth in the logarithm of
// the distance from the orbit. So the costly angle is first fitted by Chebyshev series in such a
// variable, and the oscillations are then integrated on the fit, with as many nodes as they need.
#include "cross_sections.hpp"

#include <boost/math/quadrature/gauss.hpp>
#include <cmath>
#include <numbers>
#include <utility>

#include "adaptive.hpp"

namespace burnett::coefgen {
namespace {

constexpr int series_terms = 16;
constexpr int last_l = table::max_table_degree;

struct AnglePanel {
  double a, b;
  double error = 0;  // in the cross sections
  double area = 0;   // about that of its impact parameters
  std::array<double, series_terms> series{};

  // At -1 <= x <= 1 of the panel.
  double angle(double x) const {
    double next = 0, after = 0;
    for (int k = series_terms - 1; k > 0; --k)
      after = std::exchange(next, series[k] + 2 * x * next - after);
    return series[0] + x * next - after;
  }
};

// cos(pi k (j + 1/2) / series_terms), so that the row k = 1 holds the nodes.
const auto& chebyshev_cosines() {
  static const auto cosines = [] {
    std::array<std::array<double, series_terms>, series_terms> table{};
    for (int k = 0; k < series_terms; ++k) {
      for (int j = 0; j < series_terms; ++j)
        table[k][j] = std::cos(std::numbers::pi * k * (j + 0.5) / series_terms);
    }
    return table;
  }();
  return cosines;
}

// One branch, in a variable s that crowds exponentially towards its ends.
class BranchIntegral {
 public:
  // The tolerance is an area.
  BranchIntegral(const Orbits& orbits, double energy, const std::vector<Branch>& branches,
                 const Branch& branch, double tolerance)
      : orbits_(orbits),
        energy_(energy),
        branches_(branches),
        branch_(branch),
        tolerance_(tolerance) {}

  void add_to(LegendreAreas& sums) const {
    const std::size_t most_panels = orbits_.rough() ? 20 : 48;
    const auto make = [this](double a, double b) { return fit(a, b); };
    for (const AnglePanel& panel : adapted_panels(first_breaks(), tolerance_, most_panels, make))
      integrate(panel, sums);
  }

 private:
  struct Place {
    double r0, rate;  // rate = pi d(b^2)/ds
  };

  Place place(double s) const {
    const double growth = std::exp(s);
    const bool bounded = std::isfinite(branch_.outer);
    const double offset =
        growth * (bounded ? (branch_.outer - branch_.inner) / (1 + growth) : branch_.inner);
    const double r0 = branch_.inner + offset;
    return {r0, std::numbers::pi * orbits_.area_rate(energy_, r0) *
                    (bounded ? offset / (1 + growth) : offset)};
  }

  std::vector<double> first_breaks() const {
    if (std::isfinite(branch_.outer)) {
      // The ends that are left out have a thousandth of the tolerance, or less.
      const double reach =
          std::min(26.0, 9 + std::log(std::max(std::abs(place(0).rate) / tolerance_, 1e-3)));
      if (reach < 14) return {-reach, 0, reach};
      return {-reach, -12, -6, -3, 0, 3, 6, 12, reach};
    }
    std::vector<double> breaks{-26, -13, -6, -3, 0, 3};
    while (place(breaks.back()).r0 < 100 * std::max(branch_.inner, orbits_.size()))
      breaks.push_back(breaks.back() + 3);
    return breaks;
  }

  AnglePanel fit(double a, double b) const {
    const auto& cosines = chebyshev_cosines();
    AnglePanel panel{a, b};
    std::array<double, series_terms> radii{};
    for (int j = 0; j < series_terms; ++j) {
      const Place at = place((a + b + (b - a) * cosines[1][j]) / 2);
      radii[j] = at.r0;
      panel.area += std::abs(at.rate) * (b - a) / series_terms;
    }
    const double allowed = std::clamp(tolerance_ / panel.area, 1e-9, 0.1);
    double largest = 0;
    for (int j = 0; j < series_terms; ++j) {
      const double angle = orbits_.deflection(energy_, radii[j], branches_, allowed);
      largest = std::max(largest, std::abs(angle));
      for (int k = 0; k < series_terms; ++k)
        panel.series[k] += (k == 0 ? 1 : 2) * cosines[k][j] * angle / series_terms;
    }
    // A small angle enters by its square.
    const double sensitivity = std::min(1.0, last_l * last_l * largest);
    const double misfit =
        std::abs(panel.series[series_terms - 1]) + std::abs(panel.series[series_terms - 2]);
    panel.error = panel.area * std::min(1.0, sensitivity * misfit);
    return panel;
  }

  // How many Gauss rules the panel needs, side by side.
  int pieces(const AnglePanel& panel) const {
    constexpr int samples = 16, most = 200;
    constexpr double phase_per_rule = 24, width_per_rule = 3;
    double steepest = 0;
    for (int j = 0; j < samples; ++j) {
      const double change =
          panel.angle(2.0 * (j + 1) / samples - 1) - panel.angle(2.0 * j / samples - 1);
      steepest = std::max(steepest, std::abs(change) * samples);
    }
    const double phase = panel.area < tolerance_ ? 0 : last_l * steepest;
    return static_cast<int>(std::min<double>(
        most, std::ceil(phase / phase_per_rule + (panel.b - panel.a) / width_per_rule)));
  }

  void integrate(const AnglePanel& panel, LegendreAreas& sums) const {
    constexpr int nodes = 20;
    using Gauss = boost::math::quadrature::gauss<double, nodes>;
    const int count = pieces(panel);
    const double half = (panel.b - panel.a) / 2;
    for (int piece = 0; piece < count; ++piece) {
      // P_l - 1 and its last step, by a recurrence in cos(chi) - 1 that keeps grazing angles exact.
      std::array<double, nodes> weight{}, versine{}, step{}, value{};
      for (int j = 0; j < nodes; ++j) {
        const double x =
            (2 * piece + 1 + (j % 2 == 0 ? 1 : -1) * Gauss::abscissa()[j / 2]) / count - 1;
        weight[j] = Gauss::weights()[j / 2] * half / count * place(panel.a + half * (1 + x)).rate;
        versine[j] = -2 * std::pow(std::sin(panel.angle(x) / 2), 2);
      }
      for (int l = 0; l < last_l; ++l) {
        const double kept = l / (l + 1.0);
        for (int j = 0; j < nodes; ++j) {
          step[j] = kept * step[j] + (1 + kept) * versine[j] * (1 + value[j]);
          value[j] += step[j];
        }
        double sum = 0;
        for (int j = 0; j < nodes; ++j) sum += weight[j] * value[j];
        sums[l] += sum;
      }
    }
  }

  const Orbits& orbits_;
  double energy_;
  const std::vector<Branch>& branches_;
  Branch branch_;
  double tolerance_;
};

}  // namespace

LegendreAreas cross_sections(const Orbits& orbits, double energy, double tolerance) {
  const std::vector<Branch> branches = orbits.branches(energy);
  const double area = std::numbers::pi * branches.front().inner * branches.front().inner;
  LegendreAreas sums{};
  for (const Branch& branch : branches) {
    BranchIntegral(orbits, energy, branches, branch, tolerance * area).add_to(sums);
  }
  return sums;
}

}  // namespace burnett::coefgen
