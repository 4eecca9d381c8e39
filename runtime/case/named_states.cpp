#include "case/named_states.hpp"

#include <algorithm>
#include <cmath>

#include "base/match.hpp"

namespace burnett::cases {
namespace {

using physics::GasState;

GasState at_mach(GasState state, double mach, const physics::Mixture& gas) {
  const double theta =
      physics::boltzmann_constant * state.temperature / gas.mean_mass(state.fractions);
  state.velocity[0] = mach * std::sqrt(5 * theta / 3);
  return state;
}

// From left to right; a shock counts as the gas that runs into it.
std::vector<GasState> states_at_start(const Problem& problem) {
  std::vector<GasState> states;
  base::match(
      problem.initial, [&](const UniformGas& uniform) { states = {uniform.state}; },
      [&](const physics::SumOfStates& sum) { states = sum.parts; },
      [&](const physics::PiecewiseGas& pieces) { states = pieces.states; },
      [&](const physics::GasProfile& profile) { states = profile.states; },
      [&](const physics::SteadyShock& shock) {
        const GasState upstream{shock.density, shock.temperature, {}, shock.fractions};
        states = {at_mach(upstream, shock.mach, problem.gas)};
      },
      [&](const MovingShocks& moving) {
        for (const auto& shock : moving.shocks)
          states.push_back(at_mach(moving.rest, shock.mach, problem.gas));
      });
  return states;
}

std::vector<double> fractions_of_sum(const std::vector<GasState>& parts,
                                     const physics::Mixture& gas) {
  std::vector<double> fractions(gas.size());
  double total = 0;
  for (const GasState& part : parts) {
    const double number = part.density / gas.mean_mass(part.fractions);
    for (int a = 0; a < gas.size(); ++a) fractions[a] += number * part.fractions[a];
    total += number;
  }
  for (double& fraction : fractions) fraction = std::min(fraction / total, 1.0);
  return fractions;
}

}  // namespace

std::vector<double> initial_fractions(const Problem& problem, int side) {
  if (problem.gas.ids().empty()) return {};
  if (const auto* sum = std::get_if<physics::SumOfStates>(&problem.initial))
    return fractions_of_sum(sum->parts, problem.gas);
  const auto* profile = std::get_if<physics::GasProfile>(&problem.initial);
  if (profile && problem.domain && problem.domain->x) {
    const double end = (*problem.domain->x)[side];
    const auto nearest =
        std::ranges::min_element(profile->x, {}, [end](double x) { return std::abs(x - end); });
    return profile->states[nearest - profile->x.begin()].fractions;
  }
  const std::vector<GasState> states = states_at_start(problem);
  return (side == 0 ? states.front() : states.back()).fractions;
}

table::TemperatureRange temperature_span(const Problem& problem) {
  table::TemperatureRange span{HUGE_VAL, 0};
  double speed = 0, mass = 0;
  const auto take = [&](double temperature) {
    if (temperature > 0) span = {std::min(span.low, temperature), std::max(span.high, temperature)};
  };
  const auto take_state = [&](const GasState& state) {
    take(state.temperature);
    speed = std::max(speed, std::hypot(state.velocity[0], state.velocity[1], state.velocity[2]));
    mass = std::max(mass, problem.gas.mean_mass(state.fractions));
  };
  for (const GasState& state : states_at_start(problem)) take_state(state);
  for (const int side : {0, 1}) {
    if (const Inflow* inflow = inflow_at(problem, side); inflow && inflow->state)
      take_state(*inflow->state);
    const physics::Wall* wall = wall_at(problem, side);
    if (!wall) continue;
    take(wall->temperature.lowest());
    take(wall->temperature.highest());
    for (const physics::Signal* sliding : {&wall->velocity_y, &wall->velocity_z})
      speed = std::max({speed, -sliding->lowest(), sliding->highest()});
  }
  span.high += mass * speed * speed / (2 * physics::boltzmann_constant);
  take(problem.velocity.temperature.value_or(0));
  return span;
}

}  // namespace burnett::cases
