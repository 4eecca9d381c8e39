#include "plane/observables.hpp"

#include <numbers>

namespace burnett::plane {
namespace {

// The mean of a product of up to three components of c, times the density.
double raw_moment(const polar::Modes& modes, polar::Lane<const double> moments,
                  std::initializer_list<int> axes) {
  // c^n = sum_i in_hermite[n][i] h_i(c)
  static const double in_hermite[4][4] = {
      {1}, {0, 1}, {1, 0, std::numbers::sqrt2}, {0, 3, 0, std::sqrt(6.0)}};
  std::array<int, 3> n{};
  for (const int axis : axes) ++n[axis];
  double sum = 0;
  for (int i = n[0]; i >= 0; i -= 2) {
    for (int j = n[1]; j >= 0; j -= 2) {
      for (int k = n[2]; k >= 0; k -= 2) {
        if (const int a = modes.index({i, j, k}); a >= 0)
          sum += in_hermite[n[0]][i] * in_hermite[n[1]][j] * in_hermite[n[2]][k] * moments[a];
      }
    }
  }
  return sum;
}

// moments += share x those at a place, for the modes that `modes` has.
void add_moments(const Solution& solution, int cell, const Eigen::VectorXd& weights, double share,
                 const polar::Modes& modes, polar::Lane<double> moments) {
  for (int q = 0; q < weights.size(); ++q) {
    const polar::Lane own = solution.moments.at(solution.grid->first_point(cell) + q);
    for (int a = 0; a < modes.size(); ++a)
      moments[a] += share * weights[q] * own[solution.modes.index(modes[a])];
  }
}

polar::Modes observed_modes(const Solution& solution) {
  return {3, solution.modes.has_odd_chains()};
}

}  // namespace

Moments moments_at(const Solution& solution, const Location& place) {
  Moments moments(1, solution.modes.size());
  add_moments(solution, place.cell, solution.grid->element(place.cell).weights_at(place.reference),
              1, solution.modes, moments.at(0));
  return moments;
}

// Where no gas has come, or less than the scheme's own error, all is zero.
Gas gas_of(const Units& units, const polar::Modes& modes, polar::Lane<const double> moments) {
  const double rho = moments[0];
  if (!(rho > collision::least_density)) return {};
  const physics::Maxwellian state = state_of(modes, moments);
  const physics::Vector3& u = state.u;
  const double pressure = rho * state.theta;
  Gas gas{rho * units.density,
          std::max(state.theta, 0.0) * units.temperature,
          std::max(pressure, 0.0) * units.pressure(),
          {},
          {},
          {}};
  const double square = u[0] * u[0] + u[1] * u[1] + u[2] * u[2];
  for (int i = 0; i < 3; ++i) {
    gas.velocity[i] = units.centre[i] + u[i] * units.speed;
    double heat = -(rho * square + 3 * pressure) / 2 * u[i];
    for (int j = 0; j < 3; ++j) {
      const double tensor = raw_moment(modes, moments, {i, j}) - rho * u[i] * u[j];
      gas.stress[i][j] = (tensor - (i == j ? pressure : 0)) * units.pressure();
      heat += raw_moment(modes, moments, {i, j, j}) / 2 - tensor * u[j];
    }
    gas.heat_flux[i] = heat * units.pressure() * units.speed + 0.0;
  }
  return gas;
}

Gas gas_at(const Units& units, const Solution& solution, const Locator& locator, Point place) {
  const polar::Modes modes = observed_modes(solution);
  Moments moments(1, modes.size());
  const std::vector<Location> found = locator.find_all(place);
  for (const Location& one : found) {
    add_moments(solution, one.cell, solution.grid->element(one.cell).weights_at(one.reference),
                1.0 / static_cast<double>(found.size()), modes, moments.at(0));
  }
  return gas_of(units, modes, moments.at(0));
}

std::vector<SurfaceLoad> surface_loads(const Setup& setup, const Solution& solution) {
  const Units& units = setup.units;
  const double frame = units.centre[2] / units.speed;
  std::vector<SurfaceLoad> result;
  for (std::size_t p = 0; p < solution.loads.size(); ++p) {
    const Load& load = solution.loads[p];
    const Point push{load.momentum_x, load.momentum_y};
    const Point normal = solution.grid->edge_points()[p].normal;
    // The flux of energy, as one sees it who moves so.
    const auto seen_from = [&](Point w, double wz) {
      const double energy =
          load.energy - dot(w, push) - wz * load.momentum_z + (dot(w, w) + wz * wz) / 2 * load.mass;
      return energy * units.pressure() * units.speed;
    };
    const auto* wall = std::get_if<Wall>(&setup.rules[p]);
    const double at_rest = seen_from({}, -frame);
    result.push_back({{push.x * units.pressure(), push.y * units.pressure(),
                       (load.momentum_z + frame * load.mass) * units.pressure()},
                      dot(push, normal) * units.pressure(),
                      cross(normal, push) * units.pressure(),
                      wall == nullptr
                          ? at_rest
                          : seen_from(units.drift() + Point{wall->state.u[0], wall->state.u[1]},
                                      wall->state.u[2]),
                      load.mass * units.density * units.speed,
                      at_rest});
  }
  return result;
}

Field field_of(const Units& units, const Solution& solution) {
  const Grid& grid = *solution.grid;
  const polar::Modes modes = observed_modes(solution);
  geometry::Mesh fine = halved(grid.mesh());
  const int count = static_cast<int>(fine.vertices.size());
  polar::Tiles sums(polar::tiles_for(count), modes.size());
  std::vector<int> visits(count);

  const int first_middle = static_cast<int>(grid.mesh().vertices.size());
  for (int cell = 0, hub = first_middle + grid.topology().edges; cell < grid.cells(); ++cell) {
    const Element& element = grid.element(cell);
    const auto add = [&](int vertex, Point reference) {
      add_moments(solution, cell, element.weights_at(reference), 1, modes, sums.at(vertex));
      ++visits[vertex];
    };
    for (int k = 0; k < element.sides(); ++k) {
      add(grid.mesh().cells[cell].corners[k], element.corner(k));
      add(first_middle + grid.topology().links[cell][k].edge, element.on_side(k, 0.5));
    }
    if (element.sides() == 4) add(hub++, {0.5, 0.5});
  }

  Field field{std::move(fine.vertices), std::move(fine.cells), {}};
  field.gas.reserve(count);
  for (int v = 0; v < count; ++v) {
    for (int a = 0; a < modes.size(); ++a) sums.at(v)[a] /= visits[v];
    field.gas.push_back(gas_of(units, modes, sums.at(v)));
  }
  return field;
}

}  // namespace burnett::plane
