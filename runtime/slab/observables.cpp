#include "slab/observables.hpp"

#include <cmath>

#include "numerics/vectors.hpp"

namespace burnett::slab {
namespace {

// Next to a front that the mesh does not resolve, a polynomial can dip below zero between sound
// points.
std::vector<double> sound_state_at(const Flow& flow, const numerics::Field& g, double x) {
  std::vector<double> state = interpolate(flow.grid().interpolation(x), g);
  const physics::Maxwellian local =
      velocity::equilibrium(velocity::invariants(flow.basis(), state.data()));
  if (local.rho > 0 && local.theta > 0) return state;
  return interpolate(flow.grid().linear_interpolation(x), g);
}

ProfileRow make_row(const Flow& flow, double x, const double* g) {
  const physics::Scaling& scaling = flow.scaling();
  const velocity::Moments local = velocity::moments(flow.basis(), g);
  const physics::GasState state = scaling.to_user(local.state);
  const physics::Vector3 stress = scaling.to_user(local.stress, scaling.pressure());
  const physics::Vector3 heat =
      scaling.to_user(local.heat_flux, scaling.pressure() * scaling.speed);
  const double pressure = state.density * flow.gas().theta(state.temperature);
  return {x,
          state.density,
          state.velocity[0],
          state.velocity[1],
          state.velocity[2],
          state.temperature,
          pressure,
          stress[0],
          stress[1],
          stress[2],
          heat[0],
          heat[1],
          heat[2]};
}

double front_midpoint(const Flow& flow, const Front& front, const numerics::Field& g) {
  const auto& [left, right] = front.states;
  const double midway = (left.density + right.density) / (2 * flow.scaling().density);
  double low = flow.grid().faces().front(), high = flow.grid().faces().back();
  for (int halving = 0; halving < 56; ++halving) {
    const double x = (low + high) / 2;
    const std::vector<double> state = interpolate(flow.grid().interpolation(x), g);
    const double density = flow.basis().coefficient(state.data(), flow.basis().chains().front(), 0);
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
  ProfileRow peaks(column::count);
  for (int point = 0; point < g.points(); ++point) {
    const ProfileRow row = make_row(flow, 0, g[point]);
    for (std::size_t c = 0; c < row.size(); ++c) peaks[c] = std::max(peaks[c], std::abs(row[c]));
  }
  return peaks;
}

std::vector<DistributionRow> make_distribution(const Flow& flow, const numerics::Field& g) {
  constexpr int speeds = 400;  // even, so that none is at the centre, where f may jump
  const physics::Scaling& scaling = flow.scaling();
  const double reach = std::clamp(flow.basis().top_speed(), 6.0, 9.0);
  const double unit = scaling.density / (flow.gas().mass() * scaling.speed);
  std::vector<DistributionRow> distribution;
  for (const double x : flow.setup().output.distribution) {
    const std::vector<double> state = sound_state_at(flow, g, origin(flow, g) + x / scaling.length);
    for (int i = 0; i < speeds; ++i) {
      const double c = std::lerp(-reach, reach, (i + 0.5) / speeds);
      distribution.push_back({x, scaling.centre[0] + c * scaling.speed,
                              unit * velocity::marginal(flow.basis(), state.data(), c)});
    }
  }
  return distribution;
}

WallFluxes wall_fluxes(const Flow& flow, int side, double time) {
  const physics::Scaling& scaling = flow.scaling();
  const velocity::Invariants flux =
      velocity::invariants(flow.basis(), flow.streaming().end_flux(side));
  const physics::Vector3 wall = scaling.to_solver(flow.wall_state(side, time)).u;
  const physics::Vector3 force = scaling.to_user({flux[1], flux[2], flux[3]}, scaling.pressure());
  const double heat = flux[4] - wall[1] * flux[2] - wall[2] * flux[3];
  return {heat * scaling.pressure() * scaling.speed, {force[1], force[2]}, force[0]};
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

Conservation relative_imbalance(const velocity::Invariants& imbalance, double mass, double energy) {
  return {std::abs(imbalance[0]) / mass,
          std::hypot(imbalance[1], imbalance[2], imbalance[3]) / std::sqrt(2 * mass * energy),
          std::abs(imbalance[4]) / energy};
}

}  // namespace burnett::slab
