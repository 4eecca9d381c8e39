#include "verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "circular.hpp"
#include "circular_tables.hpp"
#include "generate.hpp"
#include "modes.hpp"
#include "potential_table.hpp"
#include "table/image.hpp"
#include "table/potential_tensor.hpp"

namespace burnett::coefgen {
namespace {

// Entries are of order one, and the two routes differ by 2e-15 at degree 20.
constexpr double tolerance = 1e-12;

// The quadratures of a potential adapt, so another machine's last digits may change their panels.
constexpr double scattering_tolerance = 1e-6;

// Up to here the Cartesian route takes a fraction of a second.
constexpr int sample_degree = 8;

// Unlike std::max, it keeps a NaN.
double worse(double error, double other) {
  return std::isnan(other) || other > error ? other : error;
}

double largest_difference(std::span<const double> a, std::span<const double> b) {
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) largest = worse(largest, std::abs(a[i] - b[i]));
  return largest;
}

double largest_relative_difference(std::span<const double> a, std::span<const double> b) {
  double largest = a.size() == b.size() ? 0 : 1;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i)
    largest = worse(largest, std::abs(a[i] / b[i] - 1));
  return largest;
}

// The square root of each species' share of the mass. Both are 1 for one gas.
std::pair<double, double> root_shares(const table::GasModel& model) {
  if (!model.is_pair()) return {1, 1};
  return {std::sqrt(model.mass_ratio / (1 + model.mass_ratio)),
          std::sqrt(1 / (1 + model.mass_ratio))};
}

// The m = 0 coefficients of the Maxwellian with velocity u along x and temperature 1 - tau.
std::vector<double> maxwellian(const table::TensorLayout& layout, double u, double tau) {
  std::vector<double> f(layout.modes());
  double harmonic = 1;  // p_l00(u) = u^l / sqrt((2l - 1)!!)
  for (int l = 0; l <= layout.degree(); harmonic *= u / std::sqrt(2 * l + 1), ++l) {
    const double a = l + 0.5;
    double previous = 0;
    double current = harmonic;
    for (int n = 0; n < layout.radial_count(l); ++n) {
      f[layout.mode(l, n)] = current;
      const double next = ((2 * n + a + 1) * tau - u * u / 2) * current -
                          std::sqrt(n * (n + a)) * tau * tau * previous;
      previous = current;
      current = next / std::sqrt((n + 1) * (n + a + 1));
    }
  }
  return f;
}

// Scaling u by e and tau by e^2 gives another Maxwellian, and scales a coefficient of degree d by
// e^d. So Q(M, M) vanishes order by order in d1 + d2, and up to M0 the table holds every term.
double equilibrium_residual(const table::CollisionTable& table, int side) {
  const table::TensorLayout& layout = table.layout();
  const auto [first, second] = root_shares(table.model());
  const std::vector<double> f = maxwellian(layout, 0.9 * first, -0.4);
  const std::vector<double> g = maxwellian(layout, 0.9 * second, -0.4);
  const std::vector<Mode> modes = modes_up_to(table.degree());
  double largest = 0;
  for (const Mode& row : modes) {
    std::vector<double> by_order(table.degree() + 1);
    for (const Mode& a : modes) {
      for (const Mode& b : modes) {
        if (a.degree() + b.degree() > table.degree()) break;
        by_order[a.degree() + b.degree()] += table.entry(side, row.l, row.n, a.l, a.n, b.l, b.n) *
                                             f[layout.mode(a.l, a.n)] * g[layout.mode(b.l, b.n)];
      }
    }
    for (const double sum : by_order) largest = worse(largest, std::abs(sum));
  }
  return largest;
}

// What one species of a pair gains of momentum and energy, the other loses.
double exchange_residual(const table::CollisionTable& table) {
  const auto [first, second] = root_shares(table.model());
  const std::vector<Mode> modes = modes_up_to(table.degree());
  double largest = 0;
  for (const Mode& a : modes) {
    for (const Mode& b : modes) {
      const auto gain = [&](int side, int l, int n) {
        return table.entry(side, l, n, a.l, a.n, b.l, b.n);
      };
      largest = worse(largest, std::abs(first * gain(0, 1, 0) + second * gain(1, 1, 0)));
      largest = worse(largest, std::abs(gain(0, 0, 1) + gain(1, 0, 1)));
    }
  }
  return largest;
}

double radius_error(const table::CollisionTable& table, const table::LinearisedOperator& linearised,
                    int side) {
  double largest = 0;
  for (int M0 = table::min_table_degree; M0 <= table.degree(); ++M0) {
    const double ratio = linearised.spectral_radius(M0) / table.spectral_radius(M0, side);
    largest = worse(largest, std::abs(ratio - 1));
  }
  return largest;
}

// Each is the worse of the two sides. `dropped` is the largest entry that ought to vanish.
std::vector<Check> physical_checks(const table::CollisionTable& table, double dropped) {
  double equilibrium = 0, asymmetry = 0, eigenvalue = -HUGE_VAL, radii = 0;
  for (int side = 0; side < table.sides(); ++side) {
    const table::LinearisedOperator linearised(table.layout(), table.tensor(side), side);
    equilibrium = worse(equilibrium, equilibrium_residual(table, side));
    asymmetry = worse(asymmetry, linearised.asymmetry());
    eigenvalue = worse(eigenvalue, linearised.largest_eigenvalue());
    radii = worse(radii, radius_error(table, linearised, side));
  }
  if (table.model().is_pair()) dropped = worse(dropped, exchange_residual(table));
  return {{"conservation rows of mass, momentum and energy", dropped, tolerance},
          {"equilibrium of a moving, hot Maxwellian", equilibrium, tolerance},
          {"symmetry of the linearised operator", asymmetry, tolerance},
          {"its largest eigenvalue, invariants aside", eigenvalue, 0},
          {"stored spectral radii", radii, tolerance}};
}

double constants_error(const table::CollisionTable& table, const Scattering& scattering) {
  const bool power_law = table.model().kind == table::GasModel::Kind::ipl;
  return worse(std::abs(table.true_viscosity_ratio() - true_viscosity_ratio(scattering)),
               power_law ? std::abs(table.a2() - scattering.a2()) : 0);
}

double sample_error(const table::CollisionTable& table, const Scattering& scattering, int degree) {
  const table::TensorLayout layout(degree);
  const std::vector<double> sample =
      compute_tensor(scattering, degree, 0, Route::cartesian).entries;
  double largest = 0;
  for_each_triple(degree, [&](Mode row, Mode a, Mode b) {
    const auto position = layout.position(row.l, row.n, a.l, a.n, b.l, b.n);
    const double stored = table.entry(row.l, row.n, a.l, a.n, b.l, b.n);
    if (position) largest = worse(largest, std::abs(stored - sample[*position]));
  });
  return largest;
}

std::vector<Check> verify_tensor(const table::CollisionTable& table, const Progress& progress) {
  const int degree = table.degree();
  const Scattering scattering = scattering_of(table.model());
  const ComputedTensor again =
      compute_tensor(scattering, degree, table.model().mass_ratio, Route::circular, {progress, {}});
  const std::vector<double> chain = chain_section(chain_matrices(degree, degree), 0, degree);
  std::vector<Check> checks = physical_checks(table, again.largest_dropped);
  checks.insert(checks.end(),
                {{"stored viscosity constants", constants_error(table, scattering), tolerance},
                 {"chain matrices, recomputed",
                  largest_difference(table.sections().chain_matrices, chain), tolerance},
                 {"all entries, recomputed by the circular route",
                  largest_difference(table.sections().tensor, again.entries), tolerance}});
  if (table.model().is_pair()) return checks;
  const int sampled = std::min(degree, sample_degree);
  checks.push_back({fmt::format("entries to degree {}, by the Cartesian route", sampled),
                    sample_error(table, scattering, sampled), tolerance});
  return checks;
}

// Each energy counts as much as it can in a tensor.
double cross_section_error(const table::TableSections& stored, const PotentialNumbers& again,
                           double lowest_temperature) {
  if (stored.cross_sections.size() != again.cross_sections.size()) return 1;
  double largest = worse(largest_relative_difference(stored.energies, again.energies),
                         largest_relative_difference(stored.energy_weights, again.weights));
  for (std::size_t i = 0; i < again.cross_sections.size(); ++i) {
    const double share =
        energy_importance(again.energies[i % again.energies.size()], lowest_temperature);
    largest =
        worse(largest, share * std::abs(stored.cross_sections[i] / again.cross_sections[i] - 1));
  }
  return largest;
}

// The physics is checked at both ends of the range and in its middle.
std::vector<Check> verify_potential(const table::CollisionTable& table, const Progress& progress) {
  const int degree = table.degree();
  const table::TableSections& stored = table.sections();
  const table::TemperatureRange range = table.temperature_range();
  const table::CrossSections sections{stored.energies, stored.energy_weights,
                                      stored.cross_sections};
  table::CircularSums sums = circular_sums(degree, degree, table.model().mass_ratio);
  std::vector<Check> checks;
  for (const double temperature : {range.low, std::sqrt(range.low * range.high), range.high}) {
    sums.relative = sections.relative_operator(temperature, 2 * degree, degree, sums.pairing);
    const std::vector<Check> here =
        physical_checks(table.at(temperature, degree), compute_tensor(sums).largest_dropped);
    if (checks.empty()) checks = here;
    for (std::size_t i = 0; i < here.size(); ++i)
      checks[i].value = worse(checks[i].value, here[i].value);
  }
  checks.pop_back();  // it stores no spectral radii

  const PotentialNumbers again = potential_numbers(table.model(), degree, range, progress);
  const double factors =
      worse(largest_difference(stored.chain_matrices, again.chain),
            worse(largest_difference(stored.high_chain_matrices, again.high_chain),
                  largest_difference(stored.rotation, again.rotation)));
  checks.insert(checks.end(),
                {{"chain matrices and rotation, recomputed", factors, tolerance},
                 {"cross sections, recomputed from the potential",
                  cross_section_error(stored, again, range.low), scattering_tolerance},
                 {"collision integrals and viscosity, recomputed",
                  largest_relative_difference(stored.curves, again.curves), scattering_tolerance}});
  return checks;
}

}  // namespace

std::vector<Check> verify_table(const table::CollisionTable& table, const Progress& progress) {
  return table.model().is_potential() ? verify_potential(table, progress)
                                      : verify_tensor(table, progress);
}

}  // namespace burnett::coefgen
