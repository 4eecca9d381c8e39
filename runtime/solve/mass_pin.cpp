#include "solve/mass_pin.hpp"

#include <cmath>

#include "solve/euler.hpp"
#include "solve/survey.hpp"
#include "space/row_kernels.hpp"

namespace burnett {

void MassPin::add_source(double mass, int point, double* rate) const {
  rows::add_scaled(shape.size(), (target - mass) * amplitude[point], shape.data(), rate);
}

std::optional<MassPin> make_mass_pin(const Flow& flow) {
  const Problem& problem = flow.problem();
  const Scaling& scaling = flow.scaling();
  const Grid& grid = flow.grid();
  MassPin pin{};
  if (const auto* shock = std::get_if<SteadyShock>(&problem.initial)) {
    // The source moves the shock, by about its own distance from the target while sound crosses it
    // ten times.
    const auto [upstream, downstream] = shock_states(flow.gas(), *shock);
    const Maxwellian a = scaling.to_solver(upstream), b = scaling.to_solver(downstream);
    const double position = shock_position(problem.domain.value().x.value()) / scaling.length;
    const double thickness = shock_thickness(flow.gas(), upstream, shock->mach) / scaling.length;
    pin.target =
        a.rho * (position - grid.faces().front()) + b.rho * (grid.faces().back() - position);
    pin.shape = maxwellian_state(flow.basis(), b);
    add_maxwellian(flow.basis(), a, -1, pin.shape.data());
    for (int point = 0; point < grid.points(); ++point) {
      const double bump = 1 / std::cosh(2 * (grid.x(point) - position) / thickness);
      pin.amplitude.push_back(0.1 * bump * bump / (thickness * thickness * (b.rho - a.rho)));
    }
  } else if (between_walls(problem)) {
    pin.target = grid.length();  // the unit of density is the mean
    pin.shape = maxwellian_state(flow.basis(), {});
    pin.amplitude.assign(grid.points(), 1 / (grid.length() * grid.length()));
  } else {
    return std::nullopt;
  }

  double size = 0;
  for (int point = 0; point < grid.points(); ++point) {
    size += grid.weight(point) * pin.amplitude[point];
  }
  pin.totals = invariants(flow.basis(), pin.shape.data());
  for (double& total : pin.totals) total *= size;
  return pin;
}

}  // namespace burnett
