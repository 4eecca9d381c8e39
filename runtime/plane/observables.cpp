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

int species_in(const Solution& solution) {
  return solution.moments.view().rows / solution.modes.size();
}

// moments += share x those at a place, for every species and the modes that `modes` has.
void add_moments(const Solution& solution, int cell, const Eigen::VectorXd& weights, double share,
                 const polar::Modes& modes, polar::Lane<double> moments) {
  for (int species = 0; species < species_in(solution); ++species) {
    const polar::Lane sum = moments.from(species * modes.size());
    for (int q = 0; q < weights.size(); ++q) {
      const polar::Lane own = solution.moments.at(solution.grid->first_point(cell) + q)
                                  .from(species * solution.modes.size());
      for (int a = 0; a < modes.size(); ++a)
        sum[a] += share * weights[q] * own[solution.modes.index(modes[a])];
    }
  }
}

void add_species(const Setup& setup, const polar::Modes& modes, polar::Lane<const double> moments,
                 Gas& gas) {
  gas.species.assign(setup.named_species, {0, gas.T, gas.velocity});
  for (int a = 0; a < setup.count() && !gas.species.empty(); ++a) {
    const polar::Lane own = moments.from(a * modes.size());
    if (!(own[0] > collision::least_density)) continue;
    const physics::Maxwellian state = state_of(modes, own);
    const Units units = setup.units_of(a);
    Gas::Species& species = gas.species[setup.species[a].component.species];
    species = {state.rho * units.density, std::max(state.theta, 0.0) * units.temperature, {}};
    for (int k = 0; k < 3; ++k) species.velocity[k] = units.centre[k] + state.u[k] * units.speed;
  }
}

polar::Modes observed_modes(const Solution& solution) {
  return {3, solution.modes.has_odd_chains()};
}

}  // namespace

Moments moments_at(const Solution& solution, const Location& place) {
  Moments moments(1, solution.moments.view().rows);
  add_moments(solution, place.cell, solution.grid->element(place.cell).weights_at(place.reference),
              1, solution.modes, moments.at(0));
  return moments;
}

// Where no gas has come, or less than the scheme's own error, all is zero.
Gas gas_of(const Setup& setup, const polar::Modes& modes, polar::Lane<const double> moments) {
  const Units& units = setup.units;
  const auto raw = [&](std::initializer_list<int> axes) {
    double sum = 0;
    for (int a = 0; a < setup.count(); ++a) {
      const physics::Component& component = setup.species[a].component;
      double unit = component.density();
      for (std::size_t n = 0; n < axes.size(); ++n) unit *= component.speed();
      sum += unit * raw_moment(modes, moments.from(a * modes.size()), axes);
    }
    return sum;
  };
  double number = 0;
  for (int a = 0; a < setup.count(); ++a)
    number += setup.species[a].component.number * moments[a * modes.size()];
  const double rho = raw({});
  Gas gas{};
  gas.species.resize(setup.named_species);
  if (!(std::min(rho, number) > collision::least_density)) return gas;
  const physics::Vector3 u = {raw({0}) / rho, raw({1}) / rho, raw({2}) / rho};
  const double square = u[0] * u[0] + u[1] * u[1] + u[2] * u[2];
  const double pressure = (raw({0, 0}) + raw({1, 1}) + raw({2, 2}) - rho * square) / 3;
  gas.rho = rho * units.density;
  gas.T = std::max(pressure / number, 0.0) * units.temperature;
  gas.p = std::max(pressure, 0.0) * units.pressure();
  for (int i = 0; i < 3; ++i) {
    gas.velocity[i] = units.centre[i] + u[i] * units.speed;
    double heat = -(rho * square + 3 * pressure) / 2 * u[i];
    for (int j = 0; j < 3; ++j) {
      const double tensor = raw({i, j}) - rho * u[i] * u[j];
      gas.stress[i][j] = (tensor - (i == j ? pressure : 0)) * units.pressure();
      heat += raw({i, j, j}) / 2 - tensor * u[j];
    }
    gas.heat_flux[i] = heat * units.pressure() * units.speed + 0.0;
  }
  add_species(setup, modes, moments, gas);
  return gas;
}

Gas gas_at(const Setup& setup, const Solution& solution, const Locator& locator, Point place) {
  const polar::Modes modes = observed_modes(solution);
  Moments moments(1, setup.count() * modes.size());
  const std::vector<Location> found = locator.find_all(place);
  for (const Location& one : found) {
    add_moments(solution, one.cell, solution.grid->element(one.cell).weights_at(one.reference),
                1.0 / static_cast<double>(found.size()), modes, moments.at(0));
  }
  return gas_of(setup, modes, moments.at(0));
}

Field field_of(const Setup& setup, const Solution& solution) {
  const Grid& grid = *solution.grid;
  const polar::Modes modes = observed_modes(solution);
  geometry::Mesh fine = halved(grid.mesh());
  const int count = static_cast<int>(fine.vertices.size());
  polar::Tiles sums(polar::tiles_for(count), setup.count() * modes.size());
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
    for (int a = 0; a < sums.view().rows; ++a) sums.at(v)[a] /= visits[v];
    field.gas.push_back(gas_of(setup, modes, sums.at(v)));
  }
  return field;
}

}  // namespace burnett::plane
