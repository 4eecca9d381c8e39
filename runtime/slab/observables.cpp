#include "slab/observables.hpp"

#include <cmath>

#include "numerics/vectors.hpp"

namespace burnett::slab {
namespace {

// Next to a front that the mesh does not resolve, a polynomial can dip below zero between sound
// points.
std::vector<double> sound_state_at(const Flow& flow, const numerics::Field& g, double x) {
  std::vector<double> state = interpolate(flow.grid().interpolation(x), g);
  const velocity::Bulk local = flow.mixture().bulk(state.data());
  if (local.rho > 0 && local.theta > 0) return state;
  return interpolate(flow.grid().linear_interpolation(x), g);
}

// Where there is none of a species, or only what the scheme's error leaves, it has the velocity and
// temperature of the whole.
void add_species_columns(const Flow& flow, const double* g, ProfileRow& row) {
  constexpr double least_share = 1e-9;  // of the most that the case names
  const velocity::MixtureBasis& mixture = flow.mixture();
  if (flow.gas().mixture().ids().empty()) return;
  for (int a = 0; a < flow.gas().mixture().size(); ++a) {
    for (const column::Index index : column::of_species)
      row.push_back(index == column::rho ? 0 : double{row[index]});
  }
  const double number = mixture.bulk(g).number;
  for (int c = 0; c < mixture.size(); ++c) {
    const physics::Component& component = mixture.components()[c];
    const physics::Maxwellian own = velocity::equilibrium(mixture.invariants(g, c));
    const physics::GasState state = flow.scaling().of(component).to_user(own);
    double* columns = &row[column::count + component.species * column::per_species];
    columns[0] = state.density;
    if (!(own.rho > least_share * number && own.theta > 0)) continue;
    std::ranges::copy(state.velocity, columns + 1);
    columns[4] = state.temperature;
  }
}

ProfileRow make_row(const Flow& flow, double x, const double* g) {
  const physics::Scaling& scaling = flow.scaling();
  const velocity::Moments local = flow.mixture().moments(g);
  const physics::GasState state = flow.gas_state(g);
  const physics::Vector3 stress = scaling.to_user(local.stress, scaling.pressure());
  const physics::Vector3 heat =
      scaling.to_user(local.heat_flux, scaling.pressure() * scaling.speed);
  const auto& [ux, uy, uz] = state.velocity;
  const double pressure = state.density * flow.gas().theta(state);
  ProfileRow row = {x, state.density, ux, uy, uz, state.temperature, pressure};
  row.insert(row.end(), stress.begin(), stress.end());
  row.insert(row.end(), heat.begin(), heat.end());
  add_species_columns(flow, g, row);
  return row;
}

double front_midpoint(const Flow& flow, const Front& front, const numerics::Field& g) {
  const auto& [left, right] = front.states;
  const double midway = (left.density + right.density) / (2 * flow.scaling().density);
  double low = flow.grid().faces().front(), high = flow.grid().faces().back();
  for (int halving = 0; halving < 56; ++halving) {
    const double x = (low + high) / 2;
    const std::vector<double> state = interpolate(flow.grid().interpolation(x), g);
    const double density = flow.mixture().totals(state.data()).invariants[0];
    ((density < midway) == (left.density < right.density) ? low : high) = x;
  }
  return high;
}

// The extreme of evenly spaced samples: the top of the parabola through the best and its
// neighbours.
double peak(const std::vector<double>& values) {
  const auto best =
      std::ranges::max_element(values, {}, [](double value) { return std::abs(value); });
  if (best == values.begin() || best == values.end() - 1) return *best;
  const double slope = (best[1] - best[-1]) / 2, bend = best[1] - 2 * best[0] + best[-1];
  return bend == 0 ? *best : *best - slope * slope / (2 * bend);
}

}  // namespace

std::vector<double> interpolate(const Grid::Stencil& stencil, const numerics::Field& g) {
  std::vector<double> state(g.stride());
  for (int k = 0; k < std::ssize(stencil.weights); ++k) {
    numerics::add_scaled(state.size(), stencil.weights[k], g[stencil.first + k], state.data());
  }
  return state;
}

double origin(const Flow& flow, const numerics::Field& g) {
  const auto* fixed = std::get_if<FixedFront>(&flow.setup().constraint);
  if (fixed == nullptr) return 0;
  return front_midpoint(flow, fixed->front, g) - fixed->midpoint / flow.scaling().length;
}

Profile make_profile(const Flow& flow, const numerics::Field& g) {
  const double zero = origin(flow, g), unit = flow.scaling().length;
  Profile profile;
  for (const double x : flow.setup().output.x) {
    profile.push_back(make_row(flow, x, sound_state_at(flow, g, zero + x / unit).data()));
  }
  if (!profile.empty()) return profile;
  for (int point = 0; point < g.points(); ++point) {
    profile.push_back(make_row(flow, (flow.grid().x(point) - zero) * unit, g[point]));
  }
  return profile;
}

ProfileRow column_peaks(const Flow& flow, const numerics::Field& g) {
  ProfileRow peaks;
  for (int point = 0; point < g.points(); ++point) {
    const ProfileRow row = make_row(flow, 0, g[point]);
    peaks.resize(row.size());
    for (std::size_t c = 0; c < row.size(); ++c) peaks[c] = std::max(peaks[c], std::abs(row[c]));
  }
  return peaks;
}

std::vector<DistributionRow> make_distribution(const Flow& flow, const numerics::Field& g) {
  constexpr int speeds = 400;  // even, so that none is at the centre, where f may jump
  const physics::Scaling& scaling = flow.scaling();
  const velocity::MixtureBasis& mixture = flow.mixture();
  const physics::Mixture& gas = flow.gas().mixture();
  const double reach = std::clamp(flow.basis().top_speed(), 6.0, 9.0);
  const double widest =
      std::ranges::min(mixture.components(), {}, &physics::Component::mass).speed();
  std::vector<DistributionRow> distribution;
  for (const double x : flow.setup().output.distribution) {
    const std::vector<double> state = sound_state_at(flow, g, origin(flow, g) + x / scaling.length);
    for (int i = 0; i < speeds; ++i) {
      const double v = widest * std::lerp(-reach, reach, (i + 0.5) / speeds);
      DistributionRow row{x, scaling.centre[0] + v * scaling.speed, 0,
                          std::vector<double>(gas.ids().size())};
      for (int c = 0; c < mixture.size(); ++c) {
        const physics::Component& component = mixture.components()[c];
        if (std::abs(v) > reach * component.speed()) continue;
        const physics::Scaling own = scaling.of(component);
        const double f =
            own.density / (gas.species(component.species).mass * own.speed) *
            velocity::marginal(flow.basis(), mixture.part(state.data(), c), v / component.speed());
        row.f += f;
        if (!row.by_species.empty()) row.by_species[component.species] = f;
      }
      distribution.push_back(std::move(row));
    }
  }
  return distribution;
}

WallFluxes wall_fluxes(const Flow& flow, int side, double time) {
  const physics::Scaling& scaling = flow.scaling();
  velocity::Invariants flux = flow.mixture().totals(flow.streaming().end_flux(side)).invariants;
  const physics::GasState state = flow.wall_state(side, time);
  const physics::Vector3 wall = scaling.to_solver(state).u;
  double heat = flux[4] - wall[1] * flux[2] - wall[2] * flux[3];
  WallFluxes found{};
  if (flow.setup().wall(side)->surface.vapour) {
    found.mass_flux = flux[0] * scaling.density * scaling.speed;
    for (int k = 1; k < 3; ++k) {  // into the wall's frame
      heat += wall[k] * wall[k] / 2 * flux[0];
      flux[k + 1] -= wall[k] * flux[0];
    }
  }
  if (flow.streaming().end(side).is_adiabatic()) found.temperature = state.temperature;
  const physics::Vector3 force = scaling.to_user({flux[1], flux[2], flux[3]}, scaling.pressure());
  found.heat_flux = heat * scaling.pressure() * scaling.speed;
  found.shear_stress = {force[1], force[2]};
  found.pressure = force[0];
  return found;
}

ShockFigures shock_figures(const Flow& flow, const Front& front, const numerics::Field& g) {
  const auto& states = front.states;
  const physics::GasState& upstream =
      std::ranges::min(states[0], states[1], {}, &physics::GasState::density);
  const double zero = front_midpoint(flow, front, g);

  // The columns on a fine, even mesh, from which the slope is a fourth-order difference. Its step
  // is long enough for the small jumps between DG cells not to matter.
  constexpr int steps = 48;
  const double step = front.thickness / 16;
  Profile fine;
  for (int i = -steps; i <= steps; ++i) {
    fine.push_back(make_row(
        flow, i * step, sound_state_at(flow, g, zero + i * step / flow.scaling().length).data()));
  }
  std::vector<double> slope, stress, heat;
  for (std::size_t i = 2; i + 2 < fine.size(); ++i) {
    const auto rise = [&](int k) { return fine[i + k][column::rho] - fine[i - k][column::rho]; };
    slope.push_back((8 * rise(1) - rise(2)) / (12 * step));
    stress.push_back(fine[i][column::sigma_xx]);
    heat.push_back(fine[i][column::qx]);
  }
  const double jump = states[1].density - states[0].density;
  return {flow.gas().mean_free_path(upstream) * peak(slope) / jump, peak(stress), peak(heat)};
}

Conservation relative_imbalance(const velocity::MixtureBasis& mixture,
                                const std::vector<Imbalance>& species) {
  velocity::Totals whole, sizes;
  double worst_mass = 0;
  for (int c = 0; c < mixture.size(); ++c) {
    const auto& [amounts, mass, energy] = species[c];
    whole.add(mixture.components()[c], amounts);
    sizes.add(mixture.components()[c], {mass, 0, 0, 0, energy});
    if (mass > 0) worst_mass = std::max(worst_mass, std::abs(amounts[0]) / mass);
  }
  const velocity::Invariants& sum = whole.invariants;
  const double mass = sizes.invariants[0], energy = sizes.invariants[4];
  return {worst_mass, std::hypot(sum[1], sum[2], sum[3]) / std::sqrt(2 * mass * energy),
          std::abs(sum[4]) / energy};
}

}  // namespace burnett::slab
