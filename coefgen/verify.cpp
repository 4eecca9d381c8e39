#include "verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "circular_tables.hpp"
#include "generate.hpp"
#include "modes.hpp"

namespace burnett::coefgen {
namespace {

// Entries are of order one, and the two routes differ by 2e-15 at degree 20.
constexpr double tolerance = 1e-12;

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
double equilibrium_residual(const table::CollisionTable& table) {
  const table::TensorLayout& layout = table.layout();
  const std::vector<double> f = maxwellian(layout, 0.9, -0.4);
  const std::vector<Mode> modes = modes_up_to(table.degree());
  double largest = 0;
  for (const Mode& row : modes) {
    std::vector<double> by_order(table.degree() + 1);
    for (const Mode& a : modes) {
      for (const Mode& b : modes) {
        if (a.degree() + b.degree() > table.degree()) break;
        by_order[a.degree() + b.degree()] += table.entry(row.l, row.n, a.l, a.n, b.l, b.n) *
                                             f[layout.mode(a.l, a.n)] * f[layout.mode(b.l, b.n)];
      }
    }
    for (const double sum : by_order) largest = worse(largest, std::abs(sum));
  }
  return largest;
}

double radius_error(const table::CollisionTable& table, const LinearisedOperator& linearised) {
  double largest = 0;
  for (int M0 = table::min_table_degree; M0 <= table.degree(); ++M0) {
    const double ratio = linearised.spectral_radius(M0) / table.spectral_radius(M0);
    largest = worse(largest, std::abs(ratio - 1));
  }
  return largest;
}

double chain_error(const table::CollisionTable& table) {
  const ChainMatrices exact(table.degree(), table.degree());
  double largest = 0;
  for (int d = 0; d <= table.degree(); ++d) {
    for (int m = 0; m <= d; ++m) {
      largest = worse(largest, largest_difference(table.chain_matrix(d, m), exact(d, m).values()));
    }
  }
  return largest;
}

double constants_error(const table::CollisionTable& table, const Scattering& scattering) {
  const bool power_law = table.model().kind == table::GasModel::Kind::ipl;
  return worse(std::abs(table.true_viscosity_ratio() - true_viscosity_ratio(scattering)),
               power_law ? std::abs(table.a2() - scattering.a2()) : 0);
}

double sample_error(const table::CollisionTable& table, const Scattering& scattering, int degree) {
  const table::TensorLayout layout(degree);
  const std::vector<double> sample = compute_tensor(scattering, degree, Route::cartesian).entries;
  double largest = 0;
  for_each_triple(degree, [&](Mode row, Mode a, Mode b) {
    const auto position = layout.position(row.l, row.n, a.l, a.n, b.l, b.n);
    const double stored = table.entry(row.l, row.n, a.l, a.n, b.l, b.n);
    if (position) largest = worse(largest, std::abs(stored - sample[*position]));
  });
  return largest;
}

}  // namespace

std::vector<Check> verify_table(const table::CollisionTable& table, const Progress& progress) {
  const Scattering scattering = scattering_of(table.model());
  const LinearisedOperator linearised = linearise(table.layout(), table.tensor());
  const ComputedTensor again =
      compute_tensor(scattering, table.degree(), Route::circular, {progress, {}});
  const int sampled = std::min(table.degree(), sample_degree);
  return {
      {"conservation rows of mass, momentum and energy", again.largest_dropped, tolerance},
      {"equilibrium of a moving, hot Maxwellian", equilibrium_residual(table), tolerance},
      {"symmetry of the linearised operator", linearised.asymmetry(), tolerance},
      {"its largest eigenvalue, invariants aside", linearised.largest_eigenvalue(), 0},
      {"stored spectral radii", radius_error(table, linearised), tolerance},
      {"stored viscosity constants", constants_error(table, scattering), tolerance},
      {"chain matrices, recomputed", chain_error(table), tolerance},
      {"all entries, recomputed by the circular route",
       largest_difference(table.tensor(), again.entries), tolerance},
      {fmt::format("entries to degree {}, by the Cartesian route", sampled),
       sample_error(table, scattering, sampled), tolerance},
  };
}

}  // namespace burnett::coefgen
