#include "policy/error_model.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "table/tensor_layout.hpp"

namespace burnett::policy {
namespace {

namespace source = cases::source;
using Sizes = std::vector<double>;  // one for each column

constexpr double likely_error = 0.015;
constexpr double screened_difference = 0.007;

Sizes differences(const Columns& a, const Columns& b, double factor = 1) {
  Sizes sizes(a.size());
  for (std::size_t c = 0; c < a.size(); ++c) {
    for (std::size_t i = 0; i < a[c].values.size(); ++i) {
      sizes[c] = std::max(sizes[c], factor * std::abs(a[c].values[i] - b[c].values[i]));
    }
  }
  return sizes;
}

const char* limit_of(const cases::Problem& problem, const cases::ColumnError& error) {
  return cases::key_of(
      problem, static_cast<int>(std::ranges::max_element(error.parts) - error.parts.begin()));
}

Estimate assemble(const cases::Problem& problem, const Columns& columns,
                  const std::array<Sizes, source::count>& parts) {
  Estimate estimate;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    cases::ColumnError& error = estimate.emplace_back(cases::ColumnError{columns[c].name, {}, {}});
    for (int s = 0; s < source::count; ++s) error.parts[s] = parts[s].empty() ? 0 : parts[s][c];
    error.limited_by = limit_of(problem, error);
  }
  return estimate;
}

cases::Resolution at_degree(cases::Resolution resolution, int M0) {
  resolution.M0 = M0;
  return resolution;
}

// About two thirds. The error at a hot wall wavers with a period of four in M0, so the two differ
// by a multiple of that where they can.
int lower_degree(int M0) {
  return std::max(M0 < 8 ? M0 - 2 : M0 - (M0 + 6) / 12 * 4, table::min_table_degree);
}

// How much an error of M0^-order falls from one degree to the other.
double drop(int low, int high, double order) {
  return std::pow(low, -order) - std::pow(high, -order);
}

bool is_steady_channel(const cases::Problem& problem) {
  return cases::between_walls(problem) && !problem.solve.end_time;
}

bool is_thin(const cases::Problem& problem, const Survey& survey) {
  return knudsen_number(problem, survey) > 0.7;
}

// Between walls at rest only collisions make a normal stress, and mostly those of the molecules
// that graze the walls, where f jumps.
bool converges_slowly_in_degree(const cases::Problem& problem, const Columns& columns,
                                std::size_t c) {
  const auto is_shear = [](const Column& column) {
    return (column.name == "sigma_xy" || column.name == "sigma_xz") &&
           std::ranges::any_of(column.values, [](double value) { return std::abs(value) > 0.1; });
  };
  return is_steady_channel(problem) && columns[c].name == "sigma_xx" &&
         std::ranges::none_of(columns, is_shear);
}

// Beside such a stress, the errors of the other columns can stand still for several degrees. They
// are then about as large as the stress's error is against the pressure. The sum of those two is
// uniform, so their ranges give the ratio of their peaks.
void spread_stress_error(const Columns& columns, std::size_t stress, Sizes& errors) {
  const auto range = [](const Column& column) {
    const auto [least, most] = std::ranges::minmax(column.values);
    return most - least;
  };
  const auto pressure = std::ranges::find(columns, "p", &Column::name);
  if (pressure == columns.end() || range(columns[stress]) <= range(*pressure)) return;
  const double least = errors[stress] * range(*pressure) / range(columns[stress]);
  for (std::size_t c = 0; c < columns.size(); ++c) {
    const std::string& name = columns[c].name;
    if (name == "rho" || name == "T" || name == "p" || name == "qx")
      errors[c] = std::max(errors[c], least);
  }
}

// The orders of convergence that a column may be taken to have.
struct Orders {
  double slowest, fastest;
};

// Three resolutions, by falling degree.
using Rungs = std::array<cases::Resolution, 3>;

// Their differences give the order. The last difference can be small by chance, so the one before
// has a say too. A slow column's error falls in steps, and a steep one says nothing of the next.
Sizes error_from_rungs(const cases::Problem& problem, const Rungs& rungs, Orders orders,
                       const Sampler& sample) {
  constexpr Orders if_slow{1, 1.5};
  const int top = rungs[0].M0, middle = rungs[1].M0, bottom = rungs[2].M0;
  const Columns& below = sample(rungs[1]);
  Sizes errors = differences(sample(rungs[0]), below);
  const Sizes before = differences(below, sample(rungs[2]));
  for (std::size_t c = 0; c < errors.size(); ++c) {
    const bool slow = converges_slowly_in_degree(problem, below, c);
    const auto left_by_last = [&, last = errors[c]](double order) {
      return last * std::pow(top, -order) / drop(middle, top, order);
    };
    const auto left_by_first = [&](double order) {
      return before[c] * std::pow(top, -order) / drop(bottom, middle, order);
    };
    double order = slow ? if_slow.slowest : orders.slowest;
    while (order < orders.fastest && left_by_last(order) < left_by_first(order)) order += 0.1;
    errors[c] = std::max(left_by_last(slow ? std::min(order, if_slow.fastest) : order),
                         left_by_first(order));
  }
  for (std::size_t c = 0; c < errors.size(); ++c) {
    if (converges_slowly_in_degree(problem, below, c)) spread_stress_error(below, c, errors);
  }
  return errors;
}

Orders usual_orders(const cases::Problem& problem) {
  return {is_steady_channel(problem) ? 1.7 : 2, 4};
}

Sizes error_from_lower_degrees(const cases::Problem& problem, const cases::Resolution& resolution,
                               const Sampler& sample) {
  const cases::Resolution middle = at_degree(resolution, lower_degree(resolution.M0)),
                          bottom = at_degree(resolution, lower_degree(middle.M0));
  if (middle == resolution) return {};
  if (bottom.M0 <= table::min_table_degree) return differences(sample(resolution), sample(middle));
  return error_from_rungs(problem, {resolution, middle, bottom}, usual_orders(problem), sample);
}

// At a wall the Burnett basis converges like 1 / M; all else is faster.
bool converges_slowly_in_velocity(const cases::Problem& problem) {
  return cases::has_wall(problem) && !problem.velocity.nodes;
}

// The share of the error that is left on twice the cells. Wall layers and fronts keep the order of
// any scheme to about two, unless a steady flow's mesh is graded towards them.
double share_on_twice_the_cells(const cases::Problem& problem) {
  if (!problem.domain) return 0.25;
  const bool graded = problem.domain->spacing == cases::Spacing::refined && !problem.solve.end_time;
  return problem.domain->degree == 0 ? 0.5 : graded && problem.domain->degree >= 3 ? 0.125 : 0.25;
}

// The method is of third order. Where there is a mesh, the step shrinks with the cells, and its
// error counts as theirs unless collisions limit it.
Sizes error_in_time(const cases::Problem& problem, const cases::Resolution& resolution,
                    const Sampler& sample) {
  if (problem.solve.method != solvers::Method::transient) return {};
  cases::Resolution shorter = resolution;
  shorter.cfl /= 2;
  return differences(sample(resolution), sample(shorter), 8.0 / 7);
}

int half_the_cells(int cells) {
  return (cells + 1) / 2;
}

}  // namespace

Estimate estimate_from_finer(const cases::Problem& problem, int table_degree,
                             const Sampler& sample) {
  const cases::Resolution own = cases::resolution_of(problem);
  const Columns& columns = sample(own);
  std::array<Sizes, source::count> parts;

  cases::Resolution wider = own;
  wider.velocity += std::max(problem.velocity.nodes ? own.velocity / 2 : own.velocity, 4);
  const double left = problem.velocity.nodes                  ? 0.3
                      : converges_slowly_in_velocity(problem) ? 0.5
                                                              : 0.1;
  parts[source::velocity] = differences(columns, sample(wider), 1 / (1 - left));

  if (problem.domain) {
    cases::Resolution denser = own;
    denser.cells *= 2;
    parts[source::space] =
        differences(columns, sample(denser), 1 / (1 - share_on_twice_the_cells(problem)));
  } else {
    parts[source::time] = error_in_time(problem, own, sample);
  }

  const int higher = std::min(own.M0 + std::max(own.M0 / 8 * 4, 4), table_degree);
  constexpr double order = 2;
  parts[source::M0] = higher < 1.3 * own.M0
                          ? error_from_lower_degrees(problem, own, sample)
                          : differences(sample(wider), sample(at_degree(wider, higher)),
                                        std::pow(own.M0, -order) / drop(own.M0, higher, order));
  return assemble(problem, columns, parts);
}

// Each step changes one setting, and the one that saves most comes first: the degree for the steady
// method, and the cells for time steps. But after a sudden change each node carries a front of its
// own, which a coarser mesh would smooth over; so a transient flow keeps its mesh for that step.
Estimate estimate_from_coarser(const cases::Problem& problem, const Sampler& sample) {
  cases::Resolution now = cases::resolution_of(problem);
  const cases::Resolution coarse = screening_resolution(problem);
  const Columns& columns = sample(now);
  std::array<Sizes, source::count> parts;
  const auto halve_cells = [&] {
    const Columns& before = sample(now);
    const double left = share_on_twice_the_cells(problem);
    now.cells = half_the_cells(now.cells);
    parts[source::space] = differences(before, sample(now), left / (1 - left));
  };

  const bool steady = problem.solve.method == solvers::Method::steady;
  if (!steady) halve_cells();
  parts[source::M0] = error_from_lower_degrees(problem, now, sample);
  now.M0 = coarse.M0;
  cases::Resolution more = now;
  if (problem.solve.end_time) {
    more = cases::resolution_of(problem);
    if (more.M0 + 2 > coarse.velocity) more.M0 = coarse.M0;
  }
  cases::Resolution fewer = more;
  fewer.velocity = now.velocity = coarse.velocity;
  parts[source::velocity] =
      differences(sample(more), sample(fewer), converges_slowly_in_velocity(problem) ? 3 : 1);
  if (steady) halve_cells();
  if (!problem.domain || problem.solve.accuracy)
    parts[source::time] = error_in_time(problem, now, sample);
  return assemble(problem, columns, parts);
}

// The velocities go down with the degree, as they went up with it, so most rungs are known from
// earlier estimates. The other two sources are measured on the lowest rung, where that costs least.
Estimate estimate_from_ladder(const cases::Problem& problem, const Survey& survey,
                              const Sampler& sample) {
  const cases::Resolution top = cases::resolution_of(problem);
  const auto rung = [&](int M0) {
    return cases::Resolution{M0, top.velocity - (top.M0 - M0), top.cells, top.cfl};
  };
  const int middle = top.M0 == 8 ? 6 : lower_degree(top.M0);
  const cases::Resolution bottom = rung(lower_degree(middle));
  const Columns& columns = sample(top);
  std::array<Sizes, source::count> parts;

  // At a wall or an open end, much of the error at a low degree is that of a jump in f. In a thin
  // gas all of it is.
  const Orders orders = survey.shock               ? usual_orders(problem)
                        : is_thin(problem, survey) ? Orders{1, 2}
                                                   : Orders{1.7, 2.5};
  parts[source::M0] = error_from_rungs(problem, {top, rung(middle), bottom}, orders, sample);

  const double order = survey.shock ? 4 : 2.4;
  parts[source::velocity] =
      differences(sample(bottom), sample(at_degree(top, bottom.M0)),
                  std::pow(top.velocity, -order) / drop(bottom.velocity, top.velocity, order));
  cases::Resolution sparser = bottom;
  sparser.cells = half_the_cells(top.cells);
  const double left = share_on_twice_the_cells(problem);
  parts[source::space] = differences(sample(bottom), sample(sparser), left / (1 - left));
  return assemble(problem, columns, parts);
}

// A column's error can stand still, or pass through zero, over several degrees. The normal stress
// keeps changing meanwhile.
void allow_for_standstill(const cases::Problem& problem, const Survey& survey, double stress_share,
                          Estimate& estimate) {
  if (survey.shock || !problem.domain || problem.solve.end_time) return;
  const auto stress = std::ranges::find(estimate, "sigma_xx", &cases::ColumnError::column);
  const double least =
      (is_thin(problem, survey) ? 3 : 2) * stress_share * stress->parts[source::M0];
  for (cases::ColumnError& column : estimate) {
    double& part = column.parts[source::M0];
    if (&column == &*stress || part == 0) continue;
    part = std::max(part, least);
    column.limited_by = limit_of(problem, column);
  }
}

// A steady flow keeps a mesh of the default's kind, which the guard can judge by the energy flux.
cases::Resolution screening_resolution(const cases::Problem& problem) {
  cases::Resolution coarse = cases::resolution_of(problem);
  coarse.M0 = lower_degree(coarse.M0);
  coarse.velocity = std::min(std::max(coarse.velocity * 3 / 4, coarse.M0 + 2), coarse.velocity);
  constexpr int usual_degree = 3, fewest_usual_cells = 8;
  const bool usual_mesh = problem.solve.method == solvers::Method::steady && problem.domain &&
                          problem.domain->degree >= usual_degree &&
                          coarse.cells >= fewest_usual_cells &&
                          problem.domain->spacing == cases::Spacing::refined;
  if (!usual_mesh) coarse.cells = half_the_cells(coarse.cells);
  return coarse;
}

bool passes_screening(const cases::Problem& problem, const Sampler& sample) {
  const Sizes sizes =
      differences(sample(cases::resolution_of(problem)), sample(screening_resolution(problem)));
  return std::ranges::max(sizes) < screened_difference;
}

void warn_of_likely_errors(const Estimate& estimate, base::Diagnostics& warnings) {
  std::map<std::string, std::vector<std::string>> by_key;
  for (const cases::ColumnError& column : estimate) {
    if (column.error() < likely_error) continue;
    by_key[column.limited_by].push_back(column.error() < 1
                                            ? fmt::format("{} by about {:.2g}%", column.column,
                                                          std::min(100 * column.error(), 99.0))
                                            : column.column + " by over 100%");
  }
  for (const auto& [key, columns] : by_key) {
    base::warn(warnings, "likely_error", key,
               fmt::format("coarser solutions suggest that the result is off, in {} of its peak; "
                           "refine this setting{}, or ask for solve.accuracy",
                           fmt::join(columns, ", in "),
                           key == "collision.M0" ? " (--make-tables makes larger tables)" : ""));
  }
}

base::Diagnostic shortfall_of(const Estimate& missed, const std::string& obstacle) {
  std::vector<std::string> reached;
  for (const cases::ColumnError& column : missed)
    reached.push_back(fmt::format("{:.2g} in {}", column.error(), column.column));
  return base::diagnostic(
      "accuracy_not_met", "solve.accuracy",
      fmt::format("the estimated error is still {}: {}", fmt::join(reached, ", "), obstacle));
}

}  // namespace burnett::policy
