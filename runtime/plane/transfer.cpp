#include "plane/transfer.hpp"

#include <numbers>

#include "plane/locator.hpp"
#include "plane/observables.hpp"
#include "polar/grad.hpp"

namespace burnett::plane {
namespace {

// As if the gas beside each edge point were this Maxwellian.
template <class GasAt>
void guess_edges(const Equations& equations, State& state, GasAt gas_at) {
  const polar::Basis& basis = equations.basis();
  polar::Equilibrium equilibrium(basis);
  physics::Maxwellian known{0, {}, 0};
  std::vector<double> values;
  const auto values_at = [&](int point, int angle) {
    const physics::Maxwellian gas = gas_at(point);
    if (gas.rho != known.rho || gas.u != known.u || gas.theta != known.theta)
      values = equilibrium.values(known = gas);
    return &values[angle * basis.ray_size()];
  };
  equations.for_each_trace([&](const Edges::Trace& trace, std::size_t place) {
    std::copy_n(values_at(trace.point, trace.angle), basis.ray_size(), state.data() + place);
  });
  equations.for_each_flux([&](int point, std::size_t place) {
    const Point normal = equations.grid().edge_points()[point].normal;
    for (int angle = 0; angle < basis.angles(); ++angle)
      state.data()[place] +=
          equations.edges().load_of(angle, normal, values_at(point, angle)).arriving;
  });
}

}  // namespace

State uniform_state(const Equations& equations) {
  const polar::Modes& modes = equations.basis().modes();
  polar::Equilibrium equilibrium(equations.basis());
  equilibrium.values(equations.setup().initial);
  State state = equations.make_state();
  for (int p = equations.first_point(); p < equations.end_point(); ++p) {
    for (int a = 0; a < modes.size(); ++a) equations.moments(state, p)[a] = equilibrium.row(a)[0];
  }
  guess_edges(equations, state, [&](int) { return equations.setup().initial; });
  return state;
}

// The moments that the other lacks are those of the Maxwellian.
State state_from(const Equations& equations, const Solution& other) {
  const polar::Modes& modes = equations.basis().modes();
  const Grid& grid = equations.grid();
  const Locator locator(*other.grid);
  const bool same_mesh = &grid.mesh() == &other.grid->mesh();
  const auto held = [&](const Moments& moments) {
    return held_in_bounds(equations.setup().collisions, state_of(other.modes, moments.at(0)));
  };

  State state = equations.make_state();
  for (int p = equations.first_point(), cell = 0; p < equations.end_point(); ++p) {
    while (grid.first_point(cell + 1) <= p) ++cell;
    const Location place =
        same_mesh ? Location{cell, grid.element(cell).points[p - grid.first_point(cell)], 0}
                  : locator.find(grid.points()[p].place);
    const Moments theirs = moments_at(other, place);
    const polar::Lane own = equations.moments(state, p);
    polar::add_maxwellian(modes, held(theirs), 1, own);
    for (int a = 0; a < modes.size(); ++a) {
      if (const int b = other.modes.index(modes[a]); b >= 0) own[a] = theirs.at(0)[b];
    }
  }

  std::vector<physics::Maxwellian> beside;
  for (const EdgePoint& point : grid.edge_points())
    beside.push_back(held(moments_at(other, locator.find(point.place))));
  guess_edges(equations, state, [&](int point) { return beside[point]; });
  return state;
}

}  // namespace burnett::plane
