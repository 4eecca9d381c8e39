#include "policy/rough_flow.hpp"

#include <algorithm>
#include <cmath>

#include "physics/channel_estimate.hpp"
#include "physics/driven_channel.hpp"
#include "physics/euler.hpp"
#include "policy/real_walls.hpp"

namespace burnett::policy {
namespace {

// An open end acts as a diffuse wall at the temperature and velocity of what enters there.
std::array<physics::Wall, 2> ends_as_walls(const cases::Problem& problem, const Survey& survey) {
  std::array<physics::Wall, 2> walls;
  for (int side = 0; side < 2; ++side) {
    const physics::GasState state =
        cases::is_vacuum(problem, side)
            ? vapour_state(problem, survey.gas, 1 - side).value_or(survey.reference)
            : entering_state(problem, survey.gas, side);
    const physics::Wall* wall = cases::wall_at(problem, side);
    walls[side] =
        wall != nullptr
            ? *wall
            : physics::Wall{{state.temperature}, {state.velocity[1]}, {state.velocity[2]}};
  }
  return extreme_walls(walls[0], walls[1]);
}

// A run that ends before the gas has its steady speed is that of a weaker force.
physics::GasProfile driven_flow(const cases::Problem& problem, const Survey& survey,
                                const physics::GasState& mean) {
  const auto [a, b] = problem.domain.value().x.value();
  const std::array<physics::Wall, 2> walls = ends_as_walls(problem, survey);
  physics::Vector3 force = problem.force.acceleration;
  const auto estimate = [&, a = a, b = b](const physics::Vector3& acceleration) {
    return physics::estimate_driven_channel(survey.gas, walls, acceleration, a, b, mean);
  };
  const double sideways = std::hypot(force[1], force[2]);
  if (!problem.solve.end_time || sideways == 0) return estimate(force);
  const physics::GasProfile unforced = estimate({force[0], 0, 0});
  for (;; force[1] /= 1.5, force[2] /= 1.5) {
    physics::GasProfile profile = estimate(force);
    double gain = 0;
    for (std::size_t i = 0; i < profile.states.size(); ++i) {
      const physics::Vector3 &u = profile.states[i].velocity, &v = unforced.states[i].velocity;
      gain = std::max(gain, std::hypot(u[1] - v[1], u[2] - v[2]));
    }
    if (!(gain > 1.3 * sideways * *problem.solve.end_time)) return profile;
  }
}

// With as much gas as gives this pressure at one end.
physics::GasProfile driven_flow_at(const cases::Problem& problem, const Survey& survey,
                                   physics::GasState mean, int side) {
  const double pressure = mean.density * survey.gas.theta(mean);
  physics::GasProfile profile;
  for (int iteration = 0; iteration < 4; ++iteration) {
    profile = driven_flow(problem, survey, mean);
    const physics::GasState& edge = side == 0 ? profile.states.front() : profile.states.back();
    const double gain = pressure / (edge.density * survey.gas.theta(edge));
    for (physics::GasState& state : profile.states) state.density *= gain;
    mean.density *= gain;
  }
  return profile;
}

// The mole fractions of the species that no end lets through, in the initial gas; 0 for the others.
std::vector<double> trapped_fractions(const cases::Problem& problem, const Survey& survey) {
  std::vector<double> trapped(problem.gas.size());
  for (int a = 0; cases::between_walls(problem) && a < problem.gas.size(); ++a) {
    const double absorbed = cases::wall_at(problem, 0)->surface.absorbed(a) +
                            cases::wall_at(problem, 1)->surface.absorbed(a);
    if (absorbed == 0) trapped[a] = survey.gas.like(survey.reference).fraction(a);
  }
  return trapped;
}

physics::GasState with_trapped_gas(physics::GasState vapour, const Survey& survey,
                                   const std::vector<double>& trapped) {
  const double own = vapour.density / survey.gas.mass(vapour),
               initial = survey.reference.density / survey.gas.mass(survey.reference);
  double number = 0;
  for (std::size_t a = 0; a < trapped.size(); ++a) {
    number += vapour.fractions[a] = own * vapour.fractions[a] + initial * trapped[a];
  }
  for (double& fraction : vapour.fractions) fraction /= number;
  vapour.density = number * survey.gas.mass(vapour);
  return vapour;
}

// A slow flow lets heat and momentum diffuse across the gap. A fast one carries its own state up to
// a layer at the far end.
std::optional<physics::GasProfile> vapour_flow(const cases::Problem& problem,
                                               const Survey& survey) {
  const physics::GasProperties& gas = survey.gas;
  std::array ends = {emitter_at(problem, survey, 0), emitter_at(problem, survey, 1)};
  if (ends[0].state.density == 0 && ends[1].state.density == 0) return std::nullopt;
  const auto [a, b] = problem.domain.value().x.value();
  for (int side = 0; side < 2; ++side) {
    if (cases::inflow_at(problem, side) == nullptr) continue;
    const physics::GasState& entering = ends[side].state;
    const double mach = (1 - 2 * side) * entering.velocity[0] / physics::sound_speed(gas, entering);
    if (mach > 1 && ends[1 - side].coefficient > 0.9) return {{{a, b}, {entering, entering}}};
  }
  // Against its weight, only Jeans's share of the vapour gets to the far end.
  const physics::GasState weightless = physics::estimate_evaporation(gas, ends).state;
  const int source = weightless.velocity[0] >= 0 ? 0 : 1;
  const double heights = std::max(
      (2 * source - 1) * problem.force.acceleration[0] * (b - a) / gas.theta(weightless), 0.0);
  const double escaping = (1 + heights) * std::exp(-heights);
  ends[1 - source].coefficient *= escaping;
  const physics::Evaporation found = physics::estimate_evaporation(gas, ends);
  const physics::GasState& stream = found.state;
  const std::vector<double> trapped = trapped_fractions(problem, survey);
  if (std::ranges::max(trapped) > 0) {
    return driven_flow(problem, survey, with_trapped_gas(stream, survey, trapped));
  }

  physics::GasProfile profile = driven_flow_at(problem, survey, stream, source);
  const double flux = stream.density * stream.velocity[0];
  const double peclet =
      std::abs(flux) * (b - a) / gas.like(stream).first_viscosity(stream.temperature);
  const double diffusing =
      std::max(found.choked ? 0 : 1 / (1 + peclet * peclet / 16), 1 - escaping);
  for (physics::GasState& state : profile.states) {
    const double temperature = std::lerp(stream.temperature, state.temperature, diffusing);
    state.density = std::lerp(stream.density * stream.temperature,
                              state.density * state.temperature, diffusing) /
                    temperature;
    state.temperature = temperature;
    const double sound = physics::sound_speed(gas, state);
    state.velocity[0] = std::clamp(flux / state.density, -sound, sound);
    for (int k = 1; k < 3; ++k) {
      state.velocity[k] = std::lerp(stream.velocity[k], state.velocity[k], diffusing);
    }
  }
  return profile;
}

}  // namespace

std::optional<physics::GasProfile> estimate_with_real_walls(const cases::Problem& problem,
                                                            const Survey& survey) {
  if (has_vapour(problem)) return vapour_flow(problem, survey);
  if (!cases::has_wall(problem) || !ends_fix_steady_state(problem)) return std::nullopt;
  if (cases::between_walls(problem)) {
    const bool plain = cases::wall_at(problem, 0)->surface.is_plain() &&
                       cases::wall_at(problem, 1)->surface.is_plain();
    if (plain && !problem.force.accelerates()) return std::nullopt;
    return driven_flow(problem, survey, survey.reference);
  }
  const int open = cases::wall_at(problem, 0) != nullptr ? 1 : 0;
  if (!problem.force.accelerates() || !survey.forgets_start) return std::nullopt;
  const auto [a, b] = problem.domain.value().x.value();
  const physics::GasState entering = entering_state(problem, survey.gas, open);
  const physics::GasProfile pocket = physics::estimate_pocket(
      survey.gas, *cases::wall_at(problem, 1 - open), entering, open, a, b);
  physics::GasState mouth = open == 0 ? pocket.states.front() : pocket.states.back();
  mouth.fractions = entering.fractions;
  return driven_flow_at(problem, survey, mouth, open);
}

// The molecules bring the energy of their slip.
std::vector<physics::GasState> adiabatic_states(const cases::Problem& problem,
                                                const Survey& survey) {
  std::vector<physics::GasState> states;
  for (int side = 0; survey.channel && side < 2; ++side) {
    const physics::Wall* wall = cases::wall_at(problem, side);
    if (wall == nullptr || !wall->surface.adiabatic) continue;
    const physics::GasState& edge =
        side == 0 ? survey.channel->states.front() : survey.channel->states.back();
    physics::GasState& state = states.emplace_back(wall->at(0, survey.reference.density));
    const double slip =
        std::hypot(edge.velocity[1] - state.velocity[1], edge.velocity[2] - state.velocity[2]);
    state.temperature = edge.temperature + survey.gas.temperature(slip * slip / 6);
  }
  return states;
}

}  // namespace burnett::policy
