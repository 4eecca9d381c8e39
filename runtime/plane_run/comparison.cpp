#include "plane_run/comparison.hpp"

#include <algorithm>
#include <numeric>

#include "numerics/lagrange.hpp"

namespace burnett::plane_run {
namespace {

using geometry::Point;
using plane_output::gas_columns;
using plane_output::SurfaceRow;

enum Column {
  rho,
  ux,
  uy,
  uz,
  T,
  p,
  sigma_xx,
  sigma_xy,
  sigma_yy,
  qx,
  qy,
  pressure,
  shear,
  heat_flux,
  mass_flux,
  force,
  heat,
  mass_flow
};
static_assert(pressure == gas_columns && mass_flow + 1 == plane_io::judged_columns.size());

constexpr std::size_t first_of_species = plane_io::judged_columns.size(),
                      per_species = plane_io::species_columns.size();

// The column of a value of plane_output::columns_of().
std::size_t column_of(std::size_t value) {
  return value < gas_columns ? value : value - gas_columns + first_of_species;
}

constexpr std::size_t most_places = 20'000, most_edge_points = 2'000;

// An odd step, which no count of points in a cell divides.
std::size_t step_through(std::size_t count, std::size_t most) {
  return count <= most ? 1 : count / most / 6 * 6 + 5;
}

// The polynomial of the nearest edge of the same boundary.
template <class Value>
double load_at(const std::vector<SurfaceRow>& surface, std::size_t per_edge,
               const plane::EdgePoint& point, Value value) {
  const auto nearest = std::ranges::min_element(surface, {}, [&](const SurfaceRow& row) {
    const Point gap = row.point.place - point.place;
    const bool alike =
        row.point.boundary == point.boundary && dot(row.point.normal, point.normal) > 0;
    return alike ? dot(gap, gap) : HUGE_VAL;
  });
  const std::span edge(&*nearest - nearest->point.index, per_edge);
  const Point along = edge.back().point.place - edge.front().point.place;
  std::vector<double> positions;
  for (const SurfaceRow& row : edge) positions.push_back(dot(row.point.place - point.place, along));
  const std::vector<double> weights = numerics::lagrange_weights(positions, 0);
  double sum = 0;
  for (std::size_t g = 0; g < per_edge; ++g) sum += weights[g] * value(edge[g].load);
  return sum;
}

}  // namespace

Comparison::Comparison(const plane_io::Problem& problem, const plane::Setup& setup,
                       const plane::Solution& result)
    : problem_(problem),
      setup_(setup),
      result_(result),
      count_(plane_io::judged_columns_of(problem.gas).size()),
      weights_(count_),
      scales_(count_) {
  const plane::Grid& grid = *result.grid;
  const std::vector<Point>& probes = problem.settings.at;
  for (std::size_t i = 0; i < probes.size(); i += step_through(probes.size(), most_places))
    places_.push_back(probes[i]);
  const auto step = static_cast<int>(step_through(grid.size(), most_places));
  for (int i = 0, cell = 0; probes.empty() && i < grid.size(); i += step) {
    while (grid.first_point(cell + 1) <= i) ++cell;
    places_.push_back(grid.points()[i].place);
    locations_.push_back({cell, grid.element(cell).points[i - grid.first_point(cell)], 0});
    for (int c = 0; c < gas_columns; ++c) weights_[c].push_back(grid.points()[i].area);
  }
  std::fill(weights_.begin() + first_of_species, weights_.end(), weights_[rho]);
  const std::vector<plane::EdgePoint>& edge = grid.edge_points();
  for (std::size_t i = 0; i < edge.size(); i += step_through(edge.size(), most_edge_points)) {
    const auto* wall = std::get_if<plane_io::Wall>(&problem.boundaries[edge[i].boundary].rule);
    if (wall != nullptr
            ? wall->exchanges_gas()
            : !std::holds_alternative<plane::Wall>(setup.rule(0, static_cast<int>(i)))) {
      on_openings_.push_back(edge[i]);
      weights_[mass_flux].push_back(edge[i].length);
    }
    if (wall != nullptr) {
      on_walls_.push_back(edge[i]);
      for (const int c : {pressure, shear, heat_flux}) weights_[c].push_back(edge[i].length);
    }
  }
  own_ = columns_of(setup, result);
  find_scales();
}

Comparison::Columns Comparison::columns_of(const plane::Setup& setup,
                                           const plane::Solution& solution) const {
  Columns columns(count_);
  const auto add = [&](const plane::Gas& gas) {
    const auto values = plane_output::columns_of(gas);
    for (std::size_t v = 0; v < values.size(); ++v) columns[column_of(v)].push_back(values[v]);
  };
  const plane::Grid &grid = *solution.grid, &own = *result_.grid;
  if (locations_.empty() || &grid.mesh() != &own.mesh()) {
    for (const auto& row : plane_output::profile_of(setup, solution, places_)) add(row.gas);
  } else if (grid.degree() == own.degree() && std::ssize(places_) == own.size()) {
    for (int i = 0; i < own.size(); ++i) add(gas_of(setup, solution.modes, solution.moments.at(i)));
  } else {
    for (const plane::Location& place : locations_) add(gas_at(setup, solution, {&place, 1}));
  }
  add_surface(setup, solution, columns);
  return columns;
}

void Comparison::add_surface(const plane::Setup& setup, const plane::Solution& solution,
                             Columns& columns) const {
  using Load = plane::SurfaceLoad;
  const std::vector<SurfaceRow> surface = plane_output::surface_of(setup, solution);
  const auto add = [&](int column, const plane::EdgePoint& point, double Load::*member) {
    columns[column].push_back(
        load_at(surface, solution.grid->degree() + 1, point, std::mem_fn(member)));
  };
  for (const plane::EdgePoint& point : on_walls_) {
    add(pressure, point, &Load::pressure);
    add(shear, point, &Load::shear);
    add(heat_flux, point, &Load::heat_flux);
  }
  for (const plane::EdgePoint& point : on_openings_) add(mass_flux, point, &Load::mass_flux);
  for (const plane_output::Totals& totals : plane_output::totals_of(surface)) {
    const auto* wall = std::get_if<plane_io::Wall>(&problem_.boundaries[totals.boundary].rule);
    if (wall != nullptr) {
      columns[force].insert(columns[force].end(), totals.force.begin(), totals.force.end());
      columns[heat].push_back(totals.heat);
    }
    if (wall == nullptr || wall->exchanges_gas()) columns[mass_flow].push_back(totals.mass_flow);
  }
}

double Comparison::largest(std::size_t column, const std::vector<double>& values) const {
  const std::vector<double>& weights = weights_[column];
  std::vector<std::pair<double, double>> heap;  // sizes, with their weights
  heap.reserve(values.size());
  for (std::size_t i = 0; i < values.size(); ++i)
    heap.emplace_back(std::abs(values[i]), weights.empty() ? 1 : weights[i]);
  std::ranges::make_heap(heap);
  double spared = 0.01 * std::reduce(weights.begin(), weights.end());
  for (; !heap.empty(); heap.pop_back()) {
    if ((spared -= heap.front().second) < 0) return heap.front().first;
    std::ranges::pop_heap(heap);
  }
  return 0;
}

// A column's peak; but that in the whole field, if it is small only at the probes. One
// that is nearly zero everywhere takes the size that the flow's disturbance would give it.
void Comparison::find_scales() {
  const plane::Solution& solution = result_;
  plane_policy::Differences peaks(count_);
  double densest = 0;
  for (int point = 0; point < solution.grid->size(); ++point)
    densest = std::max(densest, solution.gas(setup_, point).rho);
  for (int point = 0; point < solution.grid->size(); ++point) {
    const auto values =
        plane_output::columns_of(plane::gas_of(setup_, solution.modes, solution.moments.at(point)));
    if (values[rho] < 1e-3 * std::min(densest, 1.0) * setup_.units.density) continue;
    for (std::size_t v = 0; v < values.size(); ++v)
      peaks[column_of(v)] = std::max(peaks[column_of(v)], std::abs(values[v]));
  }
  const double push = peaks[p], speed = setup_.units.speed, size = setup_.tuning.flow_length;
  const physics::Vector3& pull = setup_.collisions.acceleration;
  // A gas at rest under a force shows no stress, but is not undisturbed.
  const double disturbance =
      std::max({1e-7, 0.1 * std::min(std::hypot(pull[0], pull[1]) * size, 1.0),
                peaks[sigma_xx] / push, peaks[sigma_xy] / push, peaks[sigma_yy] / push,
                peaks[qx] / (push * speed), peaks[qy] / (push * speed)});
  plane_policy::Differences natural = {0,
                                       speed,
                                       speed,
                                       speed,
                                       0,
                                       0,
                                       push,
                                       push,
                                       push,
                                       push * speed,
                                       push * speed,
                                       0,
                                       push,
                                       push * speed,
                                       push / speed,
                                       push * size,
                                       push * speed * size,
                                       push / speed * size};
  while (natural.size() < count_) natural.insert(natural.end(), {0, speed, speed, speed, 0});
  // Refinement raises the peak at a corner, which must not loosen an accuracy that is asked for.
  const double small = problem_.settings.accuracy.empty() ? 0.1 : 0.01;
  for (std::size_t c = 0; c < scales_.size(); ++c) {
    for (std::size_t i = 0; i < own_[c].size(); ++i)
      scales_[c] = std::max(scales_[c], is_known(c, i) ? std::abs(own_[c][i]) : 0);
    if (scales_[c] < small * peaks[c]) scales_[c] = peaks[c];
    if (scales_[c] < 0.01 * disturbance * natural[c]) scales_[c] = disturbance * natural[c];
  }
}

// Where there is hardly any of a species, its velocity and temperature mean nothing.
bool Comparison::is_known(std::size_t column, std::size_t place) const {
  if (column < first_of_species) return true;
  const std::size_t density = column - (column - first_of_species) % per_species;
  return column == density || own_[density][place] > 1e-3 * scales_[density];
}

plane_policy::Differences Comparison::from(const plane::Setup& setup,
                                           const plane::Solution& other) const {
  Columns columns = columns_of(setup, other);
  plane_policy::Differences differences(count_);
  for (std::size_t c = 0; c < columns.size(); ++c) {
    for (std::size_t i = 0; i < columns[c].size(); ++i)
      columns[c][i] = is_known(c, i) ? columns[c][i] - own_[c][i] : 0;
    if (!columns[c].empty() && scales_[c] > 0) differences[c] = largest(c, columns[c]) / scales_[c];
  }
  return differences;
}

plane_policy::Differences Comparison::jumps(const Solved& solved) const {
  const plane::Solution& solution = solved.steady.solution;
  const plane::Grid& grid = *solution.grid;
  const auto beside = [&](int cell, int side) {
    const plane::Location middle{cell, grid.element(cell).on_side(side, 0.5), 0};
    return plane_output::columns_of(gas_at(solved.setup, solution, {&middle, 1}));
  };
  const plane::Locator locator(grid);
  Columns columns(count_);
  std::vector<double> worst(count_ - first_of_species + gas_columns);
  int last = -1;
  for (std::size_t i = 0; i < places_.size(); ++i) {
    const int cell = locations_.empty() ? locator.find(places_[i]).cell : locations_[i].cell;
    if (std::exchange(last, cell) != cell) {
      std::ranges::fill(worst, 0);
      for (int side = 0; side < grid.element(cell).sides(); ++side) {
        const plane::Link& link = grid.topology().links[cell][side];
        if (link.cell < 0) continue;
        const auto here = beside(cell, side), there = beside(link.cell, link.side);
        for (std::size_t v = 0; v < worst.size(); ++v)
          worst[v] = std::max(worst[v], std::abs(here[v] - there[v]));
      }
    }
    for (std::size_t v = 0; v < worst.size(); ++v) {
      std::vector<double>& column = columns[column_of(v)];
      column.push_back(is_known(column_of(v), column.size()) ? worst[v] : 0);
    }
  }
  plane_policy::Differences differences(count_);
  for (std::size_t c = 0; c < count_; ++c) {
    if (!columns[c].empty() && scales_[c] > 0) differences[c] = largest(c, columns[c]) / scales_[c];
  }
  return differences;
}

}  // namespace burnett::plane_run
