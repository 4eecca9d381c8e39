#include "potential_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

#include "base/files.hpp"
#include "burnett/error.hpp"
#include "circular.hpp"
#include "circular_tables.hpp"
#include "cross_sections.hpp"
#include "parallel.hpp"
#include "table/potential_tensor.hpp"
#include "table/temperature_curves.hpp"

namespace burnett::coefgen {
namespace {

// The viscosity ratio of this degree is within 1e-7 of its limit.
constexpr int viscosity_degree = 20;

// The ends of the panels in ln E. They are wide where x = E/kT is small at every temperature, and
// halve towards the critical energy, where the cross sections are not smooth.
std::vector<double> energy_breaks(const table::TemperatureRange& range, double critical_energy) {
  constexpr double narrow = 0.15;
  constexpr int halvings = 6;
  const double first = std::log(table::least_energy_share * range.low);
  std::vector<double> breaks{std::log(table::greatest_energy_share * range.high)};
  while (breaks.back() > first) {
    const double below = std::log(range.low) - breaks.back();
    breaks.push_back(breaks.back() - std::clamp(below / 4, narrow, 1.5));
  }
  if (critical_energy > 0.01 * range.low && std::log(critical_energy) + narrow < breaks.front()) {
    const double centre = std::log(critical_energy);
    std::erase_if(breaks, [&](double end) { return std::abs(end - centre) < narrow; });
    breaks.push_back(centre);
    for (int k = 0; k <= halvings; ++k) {
      breaks.insert(breaks.end(),
                    {centre - std::ldexp(narrow, -k), centre + std::ldexp(narrow, -k)});
    }
  }
  std::ranges::sort(breaks);
  return breaks;
}

void add_energies(const std::vector<double>& breaks, PotentialNumbers& numbers) {
  constexpr int nodes = 8, half = nodes / 2;
  using Gauss = boost::math::quadrature::gauss<double, nodes>;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    const double middle = (breaks[i] + breaks[i - 1]) / 2, radius = (breaks[i] - breaks[i - 1]) / 2;
    for (int j = 0; j < nodes; ++j) {
      const int node = j < half ? half - 1 - j : j - half;
      const double energy =
          std::exp(middle + (j < half ? -radius : radius) * Gauss::abscissa()[node]);
      numbers.energies.push_back(energy);
      numbers.weights.push_back(radius * Gauss::weights()[node] * energy);
    }
  }
}

std::vector<double> curves_of(const table::CrossSections& sections,
                              const table::TemperatureRange& range, const Progress& progress) {
  const std::vector<double> temperatures = table::curve_temperatures(range);
  const int points = static_cast<int>(temperatures.size());
  const table::CircularSums factors = circular_sums(viscosity_degree, 0);
  std::vector<double> curves(3 * temperatures.size());
  run_tasks("viscosity", points, progress, [&](int i) {
    table::CircularSums sums = factors;
    sums.relative =
        sections.relative_operator(temperatures[i], sums.degree, sums.degree, Pairing::like);
    curves[i] = sections.collision_integral(1, temperatures[i]);
    curves[points + i] = sections.collision_integral(2, temperatures[i]);
    curves[2 * points + i] = viscosity_ratio(sums);
  });
  return curves;
}

void dump_cross_sections(const PotentialNumbers& numbers, const std::filesystem::path& folder) {
  std::string text = "l,E,sigma\n";
  for (std::size_t i = 0, count = numbers.energies.size(); i < numbers.cross_sections.size(); ++i) {
    text += fmt::format("{},{},{}\n", i / count + 1, numbers.energies[i % count],
                        numbers.cross_sections[i]);
  }
  base::StagedFile(folder / "sigma.csv", text).publish();
}

}  // namespace

// An entry's integrand in ln E goes as x^3 sigma at least, and sigma as x^(-1/3).
double energy_importance(double energy, double lowest_temperature) {
  return std::min(1.0, std::pow(10 * energy / lowest_temperature, 2.5));
}

PotentialNumbers potential_numbers(const table::GasModel& model, int degree,
                                   const table::TemperatureRange& range, const Progress& progress) {
  const Orbits orbits(model, table::greatest_energy_share * range.high);
  PotentialNumbers numbers;
  add_energies(energy_breaks(range, orbits.critical_energy()), numbers);

  // These bound the estimates of the error, which is far smaller. A spline has only two
  // derivatives.
  const double tolerance = orbits.rough() ? 1e-4 : model.potential ? 1e-6 : 1e-7;
  const std::size_t count = numbers.energies.size();
  std::vector<double>& values = numbers.cross_sections;
  values.resize(table::max_table_degree * count);
  run_tasks("cross sections", static_cast<int>(count), progress, [&](int k) {
    const double energy = numbers.energies[k];
    const double allowed = std::min(1e-2, tolerance / energy_importance(energy, range.low));
    const LegendreAreas areas = cross_sections(orbits, energy, allowed);
    for (std::size_t l = 0; l < areas.size(); ++l) {
      if (!(areas[l] < 0 && std::isfinite(areas[l]))) {
        throw InputError(fmt::format("the scattering of {} cannot be computed at E/k = {:g} {}",
                                     table::describe(model), energy,
                                     table::temperature_unit(model)));
      }
      values[l * count + k] = areas[l];
    }
  });
  numbers.curves = curves_of({numbers.energies, numbers.weights, values}, range, progress);
  values.resize(degree * count);

  const table::CircularSums sums = circular_sums(degree, degree, model.mass_ratio);
  numbers.chain = chain_section(sums.chain, 0, degree);
  numbers.high_chain = chain_section(sums.chain, degree + 1, 2 * degree);
  numbers.rotation = sums.rotation.values();
  return numbers;
}

std::string potential_image(const TableRequest& request, const RouteOptions& options) {
  const table::GasModel& model = request.model;
  const table::TemperatureRange range =
      request.temperatures.value_or(table::default_temperatures(model));
  const PotentialNumbers numbers =
      potential_numbers(model, request.degree, range, options.progress);
  if (!options.dump.empty()) dump_cross_sections(numbers, options.dump);

  std::vector<double> rows;
  if (model.potential) {
    for (const table::PotentialRow& row : model.potential->rows())
      rows.insert(rows.end(), {row.r, row.V});
  }
  const table::TableMetadata metadata{.model = model,
                                      .degree = request.degree,
                                      .route = "circular",
                                      .temperatures = range,
                                      .energies = static_cast<int>(numbers.energies.size()),
                                      .potential_rows = static_cast<int>(rows.size() / 2)};
  return table::write_image(metadata, {{},
                                       numbers.chain,
                                       {},
                                       numbers.energies,
                                       numbers.weights,
                                       numbers.cross_sections,
                                       numbers.curves,
                                       numbers.high_chain,
                                       numbers.rotation,
                                       rows});
}

}  // namespace burnett::coefgen
