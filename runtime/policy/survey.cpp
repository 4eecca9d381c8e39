#include "policy/survey.hpp"

#include <algorithm>
#include <cmath>

#include "physics/channel_estimate.hpp"
#include "physics/euler.hpp"
#include "policy/forcing.hpp"
#include "policy/real_walls.hpp"
#include "policy/rough_flow.hpp"
#include "policy/shock_size.hpp"

namespace burnett::policy {
namespace {

physics::GasState mirror_image(physics::GasState state) {
  state.velocity[0] *= -1;
  return state;
}

// The heat of a shear layer between two states peaks at about a twelfth of the squared difference.
physics::GasState shear_layer(const physics::GasProperties& gas, const physics::GasState& a,
                              const physics::GasState& b) {
  physics::GasState layer{(a.density + b.density) / 2, (a.temperature + b.temperature) / 2};
  for (int k = 0; k < 3; ++k) layer.velocity[k] = (a.velocity[k] + b.velocity[k]) / 2;
  layer.fractions = mixed_fractions(gas, {a, b}, {1, 1});
  layer.temperature += gas.like(layer).temperature(
      (std::pow(a.velocity[1] - b.velocity[1], 2) + std::pow(a.velocity[2] - b.velocity[2], 2)) /
      12);
  return layer;
}

// The states that lie side by side at the start, from left to right.
std::vector<physics::GasState> neighbouring_states(const cases::Problem& problem,
                                                   const Survey& survey) {
  std::vector<physics::GasState> row = initial_states(problem, survey.gas);
  const auto& ends = survey.end_states;
  if (std::holds_alternative<physics::SumOfStates>(problem.initial)) row = {ends[0]};
  if (std::holds_alternative<physics::GasProfile>(problem.initial)) {
    // Its gradients steepen at most to these jumps.
    const auto [slow, fast] =
        std::ranges::minmax(row, {}, [](const physics::GasState& s) { return s.velocity[0]; });
    const auto [thin, dense] = std::ranges::minmax(
        row, {}, [&](const physics::GasState& s) { return s.density * survey.gas.theta(s); });
    row = {ends[0], fast, slow, dense, thin, ends[1]};
  }
  for (int side = 0; side < 2; ++side) {
    const cases::Inflow* inflow = cases::inflow_at(problem, side);
    if (inflow != nullptr && inflow->state) {
      row.insert(side == 0 ? row.begin() : row.end(), *inflow->state);
    }
    const auto vapour = vapour_state(problem, survey.gas, side);
    if (vapour && vapour->density > 0) row.insert(side == 0 ? row.begin() : row.end(), *vapour);
  }
  if (cases::is_periodic(problem)) row.push_back(ends[0]);
  return row;
}

// The plateaus of the Euler solution: where neighbours meet, where the waves from there meet each
// other, and where they reach a wall.
std::vector<physics::GasState> wave_states(const cases::Problem& problem, const Survey& survey) {
  const physics::GasProperties& gas = survey.gas;
  std::vector<physics::GasState> row = neighbouring_states(problem, survey), arisen;
  const physics::GasState ends[2] = {row.front(), row.back()};
  const auto meet = [&](const physics::GasState& left, const physics::GasState& right) {
    arisen.push_back(shear_layer(gas, left, right));
    if (const auto star = physics::riemann_states(gas, left, right)) {
      arisen.insert(arisen.end(), star->begin(), star->end());
    }
  };
  for (std::size_t i = 0; i + 1 < row.size(); ++i) {
    meet(row[i], row[i + 1]);
    if (i + 2 < row.size()) meet(row[i], row[i + 2]);
  }

  row.insert(row.end(), arisen.begin(), arisen.end());
  for (int side = 0; side < 2; ++side) {
    const auto vapour = vapour_state(problem, gas, side);
    if (cases::is_vacuum(problem, side) || (vapour && vapour->density == 0)) {
      const physics::GasState leaving = side == 0
                                            ? physics::riemann_state_at_rest(gas, {}, ends[0])
                                            : physics::riemann_state_at_rest(gas, ends[1], {});
      if (leaving.density > 0) arisen.push_back(leaving);
    }
    const physics::Wall* wall = cases::wall_at(problem, side);
    if (wall == nullptr) continue;
    for (const physics::GasState& state : row) {
      if (side == 0 && state.velocity[0] < 0) meet(mirror_image(state), state);
      if (side == 1 && state.velocity[0] > 0) meet(state, mirror_image(state));
    }
    if (wall->accommodation() == 0) continue;
    for (const bool high : {false, true}) {
      arisen.push_back(
          shear_layer(gas, ends[side], wall_state(*wall, ends[side].density, high, high)));
    }
  }
  return arisen;
}

// Only the steady method holds a shock between two given states in place.
std::optional<slab::Front> standing_shock(const cases::Problem& problem, const Survey& survey) {
  const physics::GasProperties& gas = survey.gas;
  if (const auto* steady = std::get_if<physics::SteadyShock>(&problem.initial)) {
    return slab::Front{survey.end_states, cases::nominal_origin(problem),
                       shock_thickness(gas, survey.reference, steady->mach)};
  }
  const auto fit = shock_between_ends(problem, gas);
  if (!fit || problem.solve.method != solvers::Method::steady) return std::nullopt;
  const auto [a, b] = problem.domain.value().x.value();
  const auto* pieces = std::get_if<physics::PiecewiseGas>(&problem.initial);
  const physics::GasState upstream = entering_state(problem, gas, fit->upstream_side);
  slab::Front front{
      {fit->downstream, fit->downstream},
      pieces != nullptr ? (pieces->breaks.front() + pieces->breaks.back()) / 2 : (a + b) / 2,
      shock_thickness(gas, upstream, fit->mach)};
  front.states[fit->upstream_side] = upstream;
  return front;
}

// Between two open ends, the waves leave. There remain the gas where they started, and the layers
// in which the molecules from both sides mix.
std::vector<physics::GasState> remaining_states(const cases::Problem& problem,
                                                const physics::GasProperties& gas) {
  const physics::GasState left = entering_state(problem, gas, 0),
                          right = entering_state(problem, gas, 1);
  std::vector<physics::GasState> states = {physics::riemann_state_at_rest(gas, left, right)};
  if (left.density > 0 && right.density > 0) {
    const bool meet = left.velocity[0] > right.velocity[0];
    const physics::GasState mixed = mixture(gas, {left, right}, {0.5, 0.5});
    states.push_back(meet ? mixed : shear_layer(gas, left, right));
  }
  std::erase_if(states, [](const physics::GasState& state) { return state.density == 0; });
  return states;
}

bool will_jump_at_inflow(const cases::Problem& problem, const Survey& survey) {
  const cases::Initial& initial = problem.initial;
  if (!problem.domain || cases::is_periodic(problem) || cases::between_walls(problem)) return false;
  if (survey.shock) return false;
  if (problem.force.accelerates()) return true;
  if (cases::is_vacuum(problem, 0) || cases::is_vacuum(problem, 1)) return true;
  for (int side = 0; side < 2; ++side) {
    const cases::Inflow* inflow = cases::inflow_at(problem, side);
    if (inflow != nullptr && inflow->state && inflow->state != survey.end_states[side]) {
      return true;
    }
  }
  if (const auto* pieces =
          std::get_if<physics::PiecewiseGas>(&initial)) {  // if their waves get that far
    const std::array<double, 2> ends = problem.domain->x.value();
    const double reach = 2 * std::sqrt(5.0 / 3) *
                         fastest_thermal_speed(survey, survey.reference.temperature) *
                         problem.solve.end_time.value_or(HUGE_VAL);
    return std::ranges::any_of(
        pieces->breaks, [&](double x) { return std::min(x - ends[0], ends[1] - x) < reach; });
  }
  return std::holds_alternative<physics::SumOfStates>(initial) ||
         std::holds_alternative<physics::GasProfile>(initial);
}

// Next to a vacuum, a gas that the Euler equations leave sonic is faster by about 0.6 of that. The
// expansion's margin takes this in, but not for a heavy species.
std::vector<physics::GasState> outrunning_states(const cases::Problem& problem,
                                                 const Survey& survey) {
  std::vector<physics::GasState> states;
  for (int side = 0; side < 2 && survey.components.size() > 1; ++side) {
    const auto vapour = vapour_state(problem, survey.gas, side);
    if (!cases::is_vacuum(problem, side) && !(vapour && vapour->density == 0)) continue;
    const int outward = 2 * side - 1;
    for (physics::GasState state : survey.expected.gas) {
      const double leaving = outward * state.velocity[0],
                   sonic = physics::sound_speed(survey.gas, state);
      if (leaving <= 0 || leaving > 1.6 * sonic) continue;
      state.velocity[0] = outward * 1.6 * std::min(leaving, sonic);
      states.push_back(state);
    }
  }
  return states;
}

}  // namespace

Survey::Survey(const cases::Problem& problem, const physics::GasProperties& properties)
    : reference(reference_state(problem, properties)),
      gas(properties.like(reference)),
      end_states{end_state(problem, gas, 0), end_state(problem, gas, 1)},
      forgets_start(forgets_initial_state(problem)),
      shock(standing_shock(problem, *this)),
      given(given_states(problem, gas)),
      expected(given),
      components(physics::components_of(gas, reference, given.all())) {
  if (shock) forgets_start = false;
  jumps_at_inflow = will_jump_at_inflow(problem, *this);
  const auto expect = [&](const std::vector<physics::GasState>& more) {
    expected.gas.insert(expected.gas.end(), more.begin(), more.end());
  };
  if (shock) {
    expected = {{shock->states.begin(), shock->states.end()}, {}};
    expect(accelerated_states(problem, *this));
    return;
  }

  if (forgets_start) drop_drained_species(problem, *this);
  channel = estimate_with_real_walls(problem, *this);
  if (channel) {
    expect(channel->states);
  } else if (cases::between_walls(problem) && ends_fix_steady_state(problem)) {
    const auto [a, b] = problem.domain.value().x.value();
    channel = physics::estimate_channel(
        gas, extreme_walls(*cases::wall_at(problem, 0), *cases::wall_at(problem, 1)), a, b,
        reference.density);
    expect(channel->states);
  }
  if (!forgets_start) {
    expect({reference});
    if (problem.domain) expect(wave_states(problem, *this));
  } else if (!cases::has_wall(problem)) {
    expect(remaining_states(problem, gas));
  } else if (!channel) {
    const int open = cases::wall_at(problem, 0) != nullptr ? 1 : 0;
    const auto [a, b] = problem.domain.value().x.value();
    const physics::GasState stream = entering_state(problem, gas, open);
    channel = physics::estimate_pocket(gas.like(stream), *cases::wall_at(problem, 1 - open), stream,
                                       open, a, b);
    for (physics::GasState& state : channel->states) state.fractions = stream.fractions;
    expect(channel->states);
  }
  expect(outrunning_states(problem, *this));
  expect(accelerated_states(problem, *this));
  for (const physics::GasState& wall : adiabatic_states(problem, *this))
    expected.walls.push_back(wall);
}

double fastest_thermal_speed(const Survey& survey, double temperature) {
  return std::sqrt(survey.gas.theta(temperature)) *
         std::ranges::min(survey.components, {}, &physics::Component::mass).speed();
}

double heaviest_mass(const Survey& survey) {
  return survey.gas.mass() *
         std::ranges::max(survey.components, {}, &physics::Component::mass).mass;
}

const physics::GasState& mid_channel(const Survey& survey) {
  const std::vector<physics::GasState>& states = survey.channel.value().states;
  return states[states.size() / 2];
}

double collision_times(const cases::Problem& problem, const Survey& survey) {
  const physics::GasProperties& gas = survey.gas;
  const physics::GasState& state = survey.reference;
  return problem.solve.end_time.value_or(HUGE_VAL) * state.density * gas.theta(state.temperature) /
         gas.first_viscosity(state.temperature);
}

double knudsen_number(const cases::Problem& problem, const Survey& survey) {
  const auto [a, b] = problem.domain.value().x.value();
  const bool by_vapour = has_vapour(problem) && survey.forgets_start;
  return survey.gas.mean_free_path(by_vapour ? mid_channel(survey) : survey.reference) / (b - a);
}

}  // namespace burnett::policy
