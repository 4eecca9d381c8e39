#include "run/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include "policy/tuning.hpp"

namespace burnett::run {
namespace {

namespace column = slab::column;
using View = Comparison::View;

template <class Visit>
void for_each_row(const cases::RunResult& result, View view, Visit visit) {
  for (const slab::ProfileRow& row : result.profile) visit(row);
  if (view == View::reported) return;
  for (const slab::Frame& frame : result.history) {
    for (const slab::ProfileRow& row : frame.profile) visit(row);
  }
}

// Whether the species of a column, or any for a column of the whole gas, can cross that end.
bool lets_through(const slab::Setup& setup, int side, int index) {
  const int own = index < column::count ? -1 : (index - column::count) / column::per_species;
  return setup.wall(side) == nullptr ||
         std::ranges::any_of(setup.components, [&](const physics::Component& component) {
           return (own < 0 || own == component.species) && setup.absorbs(side, component.species);
         });
}

// In a steady flow no mass crosses a wall that does not absorb it. No heat crosses a specular wall,
// or an adiabatic one, and so there is none unless work is done.
bool is_zero_in_truth(const slab::Setup& setup, int index) {
  if (setup.method == solvers::Method::transient) return false;
  const column::Index quantity = column::quantity(index);
  if (quantity == column::ux)
    return !lets_through(setup, 0, index) || !lets_through(setup, 1, index);
  const physics::Vector3& force = setup.force.acceleration;
  if (quantity != column::qx || force[1] != 0 || force[2] != 0) return false;
  const bool is_axial = setup.scaling.symmetry == physics::Symmetry::axial ||
                        setup.scaling.symmetry == physics::Symmetry::nearly_axial;
  return std::ranges::any_of(
      std::array{setup.wall(0), setup.wall(1)}, [&](const physics::Wall* wall) {
        return wall != nullptr &&
               (wall->accommodation() == 0 || (wall->surface.adiabatic && is_axial));
      });
}

// Under a force along x, a gas at rest has the scheme's error in these columns.
double noise_of_weight(const slab::Setup& setup, int index) {
  const column::Index quantity = column::quantity(index);
  if (quantity != column::ux && quantity != column::sigma_xx && quantity != column::qx) return 0;
  const double fall = std::abs(setup.force.acceleration[0]) * (setup.mesh.x[1] - setup.mesh.x[0]);
  return 1e-4 * std::min(fall / std::pow(setup.scaling.speed, 2), 1.0);
}

// The response to gradients has no round-off from the rest of the gas, and so no floor. Thermal
// creep between like walls has no stress, but for the solver's tolerance.
std::optional<double> noise_of_response(const slab::Setup& setup, int index) {
  const column::Index quantity = column::quantity(index);
  if (setup.scaling.symmetry != physics::Symmetry::nearly_axial) return std::nullopt;
  if (quantity != column::uy && quantity != column::sigma_xy && quantity != column::qy)
    return std::nullopt;
  const bool creeps = quantity == column::sigma_xy && setup.force.pressure_gradient == 0;
  return (creeps ? 1e-4 : 1e-10) * setup.response_speed / setup.scaling.speed;
}

// A species that is absent, or has been flushed out, has no peak to count against.
slab::ProfileRow raised_peaks(const slab::Setup& setup, slab::ProfileRow peaks) {
  for (int c = column::count, a = 0; c < std::ssize(peaks); c += column::per_species, ++a) {
    const auto held = std::ranges::find(setup.components, a, &physics::Component::species);
    const double most = held == setup.components.end() ? 1 : held->density();
    peaks[c] = std::max(peaks[c], 1e-3 * most * peaks[column::rho]);
  }
  return peaks;
}

// What each column is in a strong disturbance of this gas.
slab::ProfileRow natural_scales(const slab::ProfileRow& peaks) {
  const double pressure = peaks[column::p], speed = std::sqrt(pressure / peaks[column::rho]);
  slab::ProfileRow scales = peaks;
  for (int c = column::rho; c < std::ssize(peaks); ++c) {
    const column::Index quantity = column::quantity(c);
    if (quantity != column::rho && quantity != column::T) {
      scales[c] = quantity >= column::qx  ? pressure * speed
                  : quantity >= column::p ? pressure
                                          : speed;
    }
  }
  return scales;
}

// Where a species has all but run out, its velocity and temperature mean little.
bool counts(const slab::ProfileRow& row, const slab::ProfileRow& peaks, int index) {
  if (index < column::count || column::quantity(index) == column::rho) return true;
  const int density = index - (index - column::count) % column::per_species;
  return row[density] > 0.01 * peaks[density];
}

// A column's largest magnitude. One that is zero but for round-off, the solver's tolerance or the
// scheme's error takes the gas's own scale instead.
slab::ProfileRow column_scales(const policy::Plan& plan, const cases::RunResult& result,
                               const slab::ProfileRow& peaks, View view) {
  slab::ProfileRow scales(peaks.size());
  for_each_row(result, view, [&](const slab::ProfileRow& row) {
    for (int c = 0; c < std::ssize(scales); ++c) {
      if (counts(row, peaks, c)) scales[c] = std::max(scales[c], std::abs(row[c]));
    }
  });
  const slab::ProfileRow natural = natural_scales(peaks);
  double disturbance = 0;
  for (const int c : {column::sigma_xx, column::sigma_xy, column::sigma_xz, column::qx})
    disturbance = std::max(disturbance, peaks[c] / natural[c]);
  for (int c = column::rho; c < std::ssize(scales); ++c) {
    const double noise =
        noise_of_response(plan.setup, c)
            .value_or(std::max({1e-11, 1e-6 * disturbance, noise_of_weight(plan.setup, c)}));
    if (scales[c] < noise * natural[c]) scales[c] = peaks[c];
    if (c < column::count ? view == View::whole : column::quantity(c) == column::rho)
      scales[c] = std::max(scales[c], peaks[c] / 10);
    if (is_zero_in_truth(plan.setup, c) || scales[c] < noise * natural[c]) scales[c] = natural[c];
  }
  return scales;
}

}  // namespace

cases::RunResult solve_aside(const policy::Plan& plan, const cases::Resolution& resolution,
                             std::vector<double> x, const RunControl& control) {
  cases::Problem problem = cases::with_resolution(plan.resolved, resolution);
  problem.output.distribution.clear();
  policy::Plan other = policy::plan_of(std::move(problem), plan.survey, plan.tables);
  other.setup.stopping.tolerance = policy::comparison_tolerance(other.resolved, other.setup);
  if (!x.empty()) other.setup.output.x = std::move(x);
  RunControl aside;
  aside.threads = control.threads;
  aside.profile_only = true;
  aside.monitor = control.monitor;
  aside.neighbour = control.neighbour;
  return solve(other, aside);
}

Comparison::Comparison(const policy::Plan& plan, const cases::RunResult& result,
                       const RunControl& control, View view)
    : plan_(plan),
      result_(result),
      control_(control),
      view_(view),
      peaks_(raised_peaks(plan.setup, result.peaks)),
      scales_(column_scales(plan, result, peaks_, view)) {
  add(cases::resolution_of(plan.resolved), result);
}

void Comparison::add(const cases::Resolution& resolution, const cases::RunResult& other) {
  policy::Columns& columns = known_.emplace_back(Known{resolution, {}, other.solution}).columns;
  const std::vector<std::string> names = column::all_names(plan_.resolved.gas.ids());
  std::vector<const slab::ProfileRow*> judged;
  for_each_row(result_, view_, [&](const slab::ProfileRow& row) { judged.push_back(&row); });
  for (int c = column::rho; c < std::ssize(names); ++c) {
    policy::Column& one = columns.emplace_back(policy::Column{names[c], {}});
    for_each_row(other, view_, [&](const slab::ProfileRow& row) {
      const bool matters = counts(*judged[one.values.size()], peaks_, c);
      one.values.push_back(matters ? row[c] / scales_[c] : 0);
    });
  }
}

const Comparison::Known& Comparison::nearest(const cases::Resolution& resolution) const {
  return *std::ranges::min_element(known_, {}, [&](const Known& known) {
    const cases::Resolution& own = known.resolution;
    return std::tuple(std::abs(own.M0 - resolution.M0), std::abs(own.cells - resolution.cells),
                      std::abs(own.velocity - resolution.velocity), own.cfl != resolution.cfl);
  });
}

const policy::Columns& Comparison::operator()(const cases::Resolution& resolution) {
  const Known& start = nearest(resolution);
  if (start.resolution == resolution) return start.columns;
  control_.neighbour = start.solution;
  std::vector<double> x;
  for (const slab::ProfileRow& row : result_.profile) x.push_back(row[slab::column::x]);
  const cases::RunResult other = solve_aside(plan_, resolution, std::move(x), control_);
  if (other.status == cases::RunStatus::interrupted) throw NoComparison("the run was interrupted");
  if (!cases::succeeded(other))
    throw NoComparison("the run at another resolution gave no result: " + other.message);
  add(resolution, other);
  return known_.back().columns;
}

}  // namespace burnett::run
