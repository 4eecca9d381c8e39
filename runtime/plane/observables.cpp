#include "plane/observables.hpp"

#include <numbers>

namespace burnett::plane {
namespace {

// The means of the products of up to three components of c, times the density, in the whole gas.
// Of the third ones, only those of c_i c^2.
struct RawMoments {
  double rho = 0;
  physics::Vector3 first{}, third{};
  std::array<physics::Vector3, 3> second{};

  // By c^2 = sqrt(2) h_2 + 1 and c^3 = sqrt(6) h_3 + 3 h_1.
  void add(const physics::Component& component, const polar::Modes& modes,
           polar::Lane<const double> moments) {
    const auto hermite = [&](std::initializer_list<int> axes) {
      std::array<int, 3> n{};
      for (const int axis : axes) ++n[axis];
      const int index = modes.index({n[0], n[1], n[2]});
      return index < 0 ? 0 : moments[index];
    };
    const double density = component.density(), speed = component.speed();
    rho += density * moments[0];
    for (int i = 0; i < 3; ++i) {
      double cubes = 5 * hermite({i});
      for (int j = 0; j < 3; ++j) {
        const double product =
            i == j ? std::numbers::sqrt2 * hermite({i, i}) + moments[0] : hermite({i, j});
        second[i][j] += density * speed * speed * product;
        cubes += (i == j ? std::sqrt(6.0) : std::numbers::sqrt2) * hermite({i, j, j});
      }
      first[i] += density * speed * hermite({i});
      third[i] += density * speed * speed * speed * cubes;
    }
  }
};

int species_in(const Solution& solution) {
  return solution.moments.view().rows / solution.modes.size();
}

// moments += share x those at a place, for every species and the modes that `modes` has.
void add_moments(const Solution& solution, int cell, const Eigen::VectorXd& weights, double share,
                 const polar::Modes& modes, polar::Lane<double> moments) {
  const int first = solution.grid->first_point(cell);
  for (int q = 0; q < weights.size(); ++q) {
    const double weight = share * weights[q];
    for (int species = 0; species < species_in(solution); ++species) {
      const polar::Lane sum = moments.from(species * modes.size());
      const polar::Lane own = solution.moments.at(first + q).from(species * solution.modes.size());
      for (std::size_t k = 0; k < modes.chains().size(); ++k) {
        const polar::Modes::Chain& chain = modes.chains()[k];
        const polar::Lane theirs = own.from(solution.modes.chains()[k].first);
        for (int a = 0; a < chain.size(); ++a) sum[chain.first + a] += weight * theirs[a];
      }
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

const polar::Modes& observed_modes(const Solution& solution) {
  static const polar::Modes even(3, false), all(3, true);
  return solution.modes.has_odd_chains() ? all : even;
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
  RawMoments raw;
  double number = 0;
  for (int a = 0; a < setup.count(); ++a) {
    raw.add(setup.species[a].component, modes, moments.from(a * modes.size()));
    number += setup.species[a].component.number * moments[a * modes.size()];
  }
  const double rho = raw.rho;
  Gas gas{};
  gas.species.resize(setup.named_species);
  if (!(std::min(rho, number) > collision::least_density)) return gas;
  const physics::Vector3 u = {raw.first[0] / rho, raw.first[1] / rho, raw.first[2] / rho};
  const double square = u[0] * u[0] + u[1] * u[1] + u[2] * u[2];
  const double pressure =
      (raw.second[0][0] + raw.second[1][1] + raw.second[2][2] - rho * square) / 3;
  gas.rho = rho * units.density;
  gas.T = std::max(pressure / number, 0.0) * units.temperature;
  gas.p = std::max(pressure, 0.0) * units.pressure();
  for (int i = 0; i < 3; ++i) {
    gas.velocity[i] = units.centre[i] + u[i] * units.speed;
    double heat = raw.third[i] / 2 - (rho * square + 3 * pressure) / 2 * u[i];
    for (int j = 0; j < 3; ++j) {
      const double tensor = raw.second[i][j] - rho * u[i] * u[j];
      gas.stress[i][j] = (tensor - (i == j ? pressure : 0)) * units.pressure();
      heat -= tensor * u[j];
    }
    gas.heat_flux[i] = heat * units.pressure() * units.speed + 0.0;
  }
  add_species(setup, modes, moments, gas);
  return gas;
}

Gas gas_at(const Setup& setup, const Solution& solution, const Locator& locator, Point place) {
  return gas_at(setup, solution, locator.find_all(place));
}

Gas gas_at(const Setup& setup, const Solution& solution, std::span<const Location> found) {
  const polar::Modes& modes = observed_modes(solution);
  Moments moments(1, setup.count() * modes.size());
  for (const Location& one : found) {
    add_moments(solution, one.cell, solution.grid->element(one.cell).weights_at(one.reference),
                1.0 / static_cast<double>(found.size()), modes, moments.at(0));
  }
  return gas_of(setup, modes, moments.at(0));
}

Field field_of(const Setup& setup, const Solution& solution) {
  const Grid& grid = *solution.grid;
  const polar::Modes& modes = observed_modes(solution);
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
