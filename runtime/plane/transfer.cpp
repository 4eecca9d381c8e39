#include "plane/transfer.hpp"

#include <algorithm>
#include <utility>

#include "numerics/lagrange.hpp"
#include "plane/locator.hpp"
#include "plane/observables.hpp"

namespace burnett::plane {
namespace {

// As if the gas beside each edge point were this Maxwellian.
template <class GasAt>
void guess_edges(const Grid& grid, const SpeciesSweep& sweep, State& state, GasAt gas_at) {
  const polar::Basis& basis = sweep.basis();
  polar::Equilibrium equilibrium(basis);
  physics::Maxwellian known{0, {}, 0};
  std::vector<double> values;
  const auto values_at = [&](int point, int angle) {
    const physics::Maxwellian gas = gas_at(point);
    if (gas.rho != known.rho || gas.u != known.u || gas.theta != known.theta)
      values = equilibrium.values(known = gas);
    return &values[angle * basis.ray_size()];
  };
  sweep.for_each_trace([&](const Edges::Trace& trace, std::size_t place) {
    std::copy_n(values_at(trace.point, trace.angle), basis.ray_size(), state.data() + place);
  });
  sweep.for_each_flux([&](int point, std::size_t place) {
    const Point normal = grid.edge_points()[point].normal;
    for (int angle = 0; angle < basis.angles(); ++angle)
      state.data()[place] += fluxes_of(basis, angle, normal, values_at(point, angle)).arriving;
  });
}

// That of the nearest point of the same boundary, if the other has one.
void take_settings(const Equations& equations, const Solution* other, State& state) {
  equations.for_each_setting([&](int p, std::size_t place) {
    const EdgePoint& point = equations.grid().edge_points()[p];
    Regulators::Setting setting = equations.regulators().first_setting(p);
    double nearest = HUGE_VAL;
    for (std::size_t i = 0; other != nullptr && i < other->settings.size(); ++i) {
      const EdgePoint& theirs = other->grid->edge_points()[i];
      const Point gap = theirs.place - point.place;
      if (theirs.boundary != point.boundary || dot(gap, gap) >= nearest) continue;
      nearest = dot(gap, gap);
      setting = other->settings[i];
    }
    std::ranges::copy(setting, state.data() + place);
  });
}

// A gas that a force presses against the walls of a closed domain: at their mean temperature, and
// with the barometric law. Any other is the initial gas.
class Atmosphere {
 public:
  Atmosphere(const Setup& setup, int species) : gas_(setup.species[species].initial) {
    Point pull{setup.collisions.acceleration[0], setup.collisions.acceleration[1]};
    double walled = 0, warmth = 0;
    for (int p = 0; p < std::ssize(setup.grid->edge_points()); ++p) {
      const EdgePoint& point = setup.grid->edge_points()[p];
      const EdgeRule& rule = setup.rule(species, p);
      if (std::holds_alternative<Periodic>(rule))
        (std::abs(point.normal.x) > 0.5 ? pull.x : pull.y) = 0;
      if (const auto* wall = std::get_if<Wall>(&rule); wall != nullptr && wall->diffuse() > 0) {
        walled += point.length;
        warmth += point.length * wall->state.theta;
      }
    }
    if (!setup.species[species].closed || pull == Point{}) return;
    if (walled > 0) gas_.theta = warmth / walled;
    slope_ = setup.species[species].component.mass / gas_.theta * pull;
    floor_ = std::ranges::max(setup.grid->points(), {}, [&](const GridPoint& point) {
               return dot(slope_, point.place);
             }).place;
    double area = 0, mass = 0;
    for (const GridPoint& point : setup.grid->points()) {
      area += point.area;
      mass += point.area * share_at(point.place);
    }
    gas_.rho *= area / mass;
  }

  // Where it is densest, and the share of that density elsewhere.
  const physics::Maxwellian& gas() const { return gas_; }
  double share_at(Point place) const { return std::exp(dot(slope_, place - floor_)); }

 private:
  physics::Maxwellian gas_;
  Point slope_, floor_;
};

}  // namespace

State first_state(const Equations& equations) {
  State state = equations.make_state();
  for (int species = 0; species < equations.count(); ++species) {
    const SpeciesSweep& sweep = equations.species()[species];
    const Atmosphere atmosphere(equations.setup(), species);
    polar::Equilibrium equilibrium(sweep.basis());
    equilibrium.values(atmosphere.gas());
    for (int p = equations.first_point(); p < equations.end_point(); ++p) {
      const double share = atmosphere.share_at(equations.grid().points()[p].place);
      for (int a = 0; a < equations.modes().size(); ++a)
        sweep.moments(state, p)[a] = share * equilibrium.row(a)[0];
    }
    guess_edges(equations.grid(), sweep, state, [&](int point) {
      physics::Maxwellian gas = atmosphere.gas();
      gas.rho *= atmosphere.share_at(equations.grid().edge_points()[point].place);
      return gas;
    });
  }
  take_settings(equations, nullptr, state);
  return state;
}

// The moments that the other lacks are those of the Maxwellian.
State state_from(const Equations& equations, const Solution& other) {
  const polar::Modes& modes = equations.modes();
  const Grid& grid = equations.grid();
  const Locator locator(*other.grid);
  const bool same_mesh = &grid.mesh() == &other.grid->mesh();
  const auto of_species = [&](const Moments& moments, int species) {
    return moments.at(0).from(species * other.modes.size());
  };
  const auto held = [&](polar::Lane<const double> moments) {
    return held_in_bounds(equations.setup().collisions, state_of(other.modes, moments));
  };

  State state = equations.make_state();
  std::vector<int> theirs_of(modes.size()), cell_of;
  for (int a = 0; a < modes.size(); ++a) theirs_of[a] = other.modes.index(modes[a]);
  for (int cell = 0; cell < grid.cells(); ++cell) cell_of.resize(grid.first_point(cell + 1), cell);
  const bool same_points = same_mesh && grid.degree() == other.grid->degree();
#pragma omp parallel for num_threads(equations.threads()) schedule(static)
  for (int p = equations.first_point(); p < equations.end_point(); ++p) {
    const int cell = cell_of[p];
    Moments between;
    if (!same_points) {
      const Point reference = grid.element(cell).points[p - grid.first_point(cell)];
      between = moments_at(
          other, same_mesh ? Location{cell, reference, 0} : locator.find(grid.points()[p].place));
    }
    const polar::Lane<const double> all =
        same_points ? other.moments.at(p) : std::as_const(between).at(0);
    for (int species = 0; species < equations.count(); ++species) {
      const polar::Lane theirs = all.from(species * other.modes.size());
      const polar::Lane own = equations.species()[species].moments(state, p);
      if (modes.size() > other.modes.size()) polar::add_maxwellian(modes, held(theirs), 1, own);
      for (int a = 0; a < modes.size(); ++a) {
        if (theirs_of[a] >= 0) own[a] = theirs[theirs_of[a]];
      }
    }
  }

  take_settings(equations, &other, state);
  if (take_fluxes(equations, other, state)) return state;

  std::vector<Moments> beside;
  for (const EdgePoint& point : grid.edge_points())
    beside.push_back(moments_at(other, locator.find(point.place)));
  for (int species = 0; species < equations.count(); ++species) {
    guess_edges(grid, equations.species()[species], state,
                [&](int point) { return held(of_species(beside[point], species)); });
  }
  return state;
}

bool take_fluxes(const Equations& equations, const Solution& other, State& state) {
  const Grid& grid = equations.grid();
  const auto has_traces = [](const SpeciesSweep& one) { return !one.edges().traces().empty(); };
  if (other.loads.empty() || &grid.mesh() != &other.grid->mesh() ||
      std::ranges::any_of(equations.species(), has_traces))
    return false;
  for (int species = 0; species < equations.count(); ++species) {
    equations.species()[species].for_each_flux([&](int p, std::size_t place) {
      const EdgePoint& point = grid.edge_points()[p];
      const int first = other.grid->first_edge_point(grid.topology().links[point.cell][point.side]);
      const std::vector<double> weights =
          numerics::lagrange_weights(other.grid->element(point.cell).side_rule.nodes,
                                     grid.element(point.cell).side_rule.nodes[point.index]);
      state.data()[place] = 0;
      for (std::size_t g = 0; g < weights.size(); ++g)
        state.data()[place] += weights[g] * other.loads[species][first + g].arriving;
    });
  }
  return true;
}

}  // namespace burnett::plane
