#include "solve/survey.hpp"

#include <algorithm>
#include <cmath>

#include "solve/channel_estimate.hpp"
#include "solve/euler.hpp"
#include "solve/gas_profile.hpp"

namespace burnett {
namespace {

// The equilibrium of states taken with these weights.
GasState mixture(const GasProperties& gas, const std::vector<GasState>& states,
                 const std::vector<double>& weights) {
  GasState mixed;
  for (std::size_t i = 0; i < states.size(); ++i) mixed.density += weights[i] * states[i].density;
  for (std::size_t i = 0; i < states.size(); ++i) {
    const double share = weights[i] * states[i].density / mixed.density;
    for (int k = 0; k < 3; ++k) mixed.velocity[k] += share * states[i].velocity[k];
  }
  for (std::size_t i = 0; i < states.size(); ++i) {
    double spread = 0;
    for (int k = 0; k < 3; ++k) spread += std::pow(states[i].velocity[k] - mixed.velocity[k], 2);
    mixed.temperature += weights[i] * states[i].density / mixed.density *
                         (states[i].temperature + gas.temperature(spread / 3));
  }
  return mixed;
}

// The initial Maxwellians from left to right; for a sum, its parts.
std::vector<GasState> initial_states(const Problem& problem, const GasProperties& gas) {
  const Initial& initial = problem.initial;
  if (const auto* uniform = std::get_if<UniformGas>(&initial)) return {uniform->state};
  if (const auto* sum = std::get_if<SumOfStates>(&initial)) return sum->parts;
  if (const auto* piecewise = std::get_if<PiecewiseGas>(&initial)) return piecewise->states;
  if (const auto* profile = std::get_if<GasProfile>(&initial)) return profile->states;
  if (const auto* shock = std::get_if<SteadyShock>(&initial)) {
    const auto states = shock_states(gas, *shock);
    return {states[0], states[1]};
  }
  const auto& moving = std::get<MovingShocks>(initial);
  std::vector<GasState> states{moving.rest};
  for (const auto& shock : moving.shocks) {
    states.insert(shock.direction > 0 ? states.begin() : states.end(),
                  behind_shock(gas, moving.rest, shock.mach, shock.direction));
  }
  return states;
}

// A wall's hottest, with its velocity at one corner of its range.
GasState wall_state(const Wall& wall, double density, bool high_y, bool high_z) {
  return {density,
          wall.temperature.highest(),
          {0, high_y ? wall.velocity_y.highest() : wall.velocity_y.lowest(),
           high_z ? wall.velocity_z.highest() : wall.velocity_z.lowest()}};
}

// Constant walls, as hot as these get and sliding against each other as fast.
std::array<Wall, 2> extreme_walls(const Wall& left, const Wall& right) {
  std::array<Wall, 2> walls{left, right};
  for (Wall& wall : walls) wall.temperature.form = wall.temperature.highest();
  for (const auto component : {&Wall::velocity_y, &Wall::velocity_z}) {
    const Signal &a = left.*component, &b = right.*component;
    const bool rising = b.highest() - a.lowest() >= a.highest() - b.lowest();
    (walls[0].*component).form = rising ? a.lowest() : a.highest();
    (walls[1].*component).form = rising ? b.highest() : b.lowest();
  }
  return walls;
}

GasState mirror_image(GasState state) {
  state.velocity[0] *= -1;
  return state;
}

// The heat of a shear layer between two states peaks at about a twelfth of the squared difference.
GasState shear_layer(const GasProperties& gas, const GasState& a, const GasState& b) {
  GasState layer{(a.density + b.density) / 2, (a.temperature + b.temperature) / 2};
  for (int k = 0; k < 3; ++k) layer.velocity[k] = (a.velocity[k] + b.velocity[k]) / 2;
  layer.temperature += gas.temperature(
      (std::pow(a.velocity[1] - b.velocity[1], 2) + std::pow(a.velocity[2] - b.velocity[2], 2)) /
      12);
  return layer;
}

// The states that lie side by side at the start, from left to right.
std::vector<GasState> neighbouring_states(const Problem& problem, const GasProperties& gas) {
  std::vector<GasState> row = initial_states(problem, gas);
  const GasState ends[2] = {end_state(problem, gas, 0), end_state(problem, gas, 1)};
  if (std::holds_alternative<SumOfStates>(problem.initial)) row = {ends[0]};
  if (std::holds_alternative<GasProfile>(problem.initial)) {
    // Its gradients steepen at most to these jumps.
    const auto [slow, fast] =
        std::ranges::minmax(row, {}, [](const GasState& s) { return s.velocity[0]; });
    const auto [thin, dense] =
        std::ranges::minmax(row, {}, [](const GasState& s) { return s.density * s.temperature; });
    row = {ends[0], fast, slow, dense, thin, ends[1]};
  }
  if (forgets_initial_state(problem)) row.clear();
  for (int side = 0; side < 2; ++side) {
    const Inflow* inflow = inflow_at(problem, side);
    if (inflow != nullptr && (inflow->state || forgets_initial_state(problem))) {
      row.insert(side == 0 ? row.begin() : row.end(), inflow->state.value_or(ends[side]));
    }
  }
  if (is_periodic(problem)) row.push_back(ends[0]);
  return row;
}

// The plateaus of the Euler solution: where neighbours meet, where the waves from there meet each
// other, and where they reach a wall.
std::vector<GasState> wave_states(const Problem& problem, const GasProperties& gas) {
  std::vector<GasState> row = neighbouring_states(problem, gas), arisen;
  const GasState ends[2] = {row.front(), row.back()};
  const auto meet = [&](const GasState& left, const GasState& right) {
    arisen.push_back(shear_layer(gas, left, right));
    if (const auto star = riemann_states(gas, left, right)) {
      arisen.insert(arisen.end(), star->begin(), star->end());
    }
  };
  for (std::size_t i = 0; i + 1 < row.size(); ++i) {
    meet(row[i], row[i + 1]);
    if (i + 2 < row.size()) meet(row[i], row[i + 2]);
  }

  row.insert(row.end(), arisen.begin(), arisen.end());
  for (int side = 0; side < 2; ++side) {
    const Wall* wall = wall_at(problem, side);
    if (wall == nullptr) continue;
    for (const GasState& state : row) {
      if (side == 0 && state.velocity[0] < 0) meet(mirror_image(state), state);
      if (side == 1 && state.velocity[0] > 0) meet(state, mirror_image(state));
    }
    for (const bool high : {false, true}) {
      arisen.push_back(
          shear_layer(gas, ends[side], wall_state(*wall, ends[side].density, high, high)));
    }
  }
  return arisen;
}

}  // namespace

bool ends_fix_steady_state(const Problem& problem) {
  if (!problem.domain || is_periodic(problem)) return false;
  return !between_walls(problem) ||
         wall_at(problem, 0)->accommodation + wall_at(problem, 1)->accommodation > 0;
}

bool forgets_initial_state(const Problem& problem) {
  return problem.solve.method == Method::steady && ends_fix_steady_state(problem) &&
         (between_walls(problem) || starts_uniform(problem));
}

GasState reference_state(const Problem& problem, const GasProperties& gas) {
  const Initial& initial = problem.initial;
  if (const auto* moving = std::get_if<MovingShocks>(&initial)) return moving->rest;
  const std::vector<GasState> states = initial_states(problem, gas);
  if (std::holds_alternative<SumOfStates>(initial)) {
    return mixture(gas, states, std::vector<double>(states.size(), 1));
  }

  std::vector<double> edges;  // of the stretch that each state fills
  if (const auto* piecewise = std::get_if<PiecewiseGas>(&initial)) {
    edges = piecewise->breaks;
  } else if (const auto* profile = std::get_if<GasProfile>(&initial)) {
    for (std::size_t i = 1; i < states.size(); ++i) {
      edges.push_back((profile->x[i - 1] + profile->x[i]) / 2);
    }
  } else {
    return states.front();
  }
  std::vector<double> weights(states.size(), 1.0 / static_cast<double>(states.size()));
  if (problem.domain && problem.domain->x) {
    const auto [a, b] = *problem.domain->x;
    edges.insert(edges.begin(), a);
    edges.push_back(b);
    for (std::size_t i = 0; i < states.size(); ++i) {
      weights[i] = (std::clamp(edges[i + 1], a, b) - std::clamp(edges[i], a, b)) / (b - a);
    }
  }
  return mixture(gas, states, weights);
}

GasState end_state(const Problem& problem, const GasProperties& gas, int side) {
  if (std::holds_alternative<SumOfStates>(problem.initial)) return reference_state(problem, gas);
  const auto* profile = std::get_if<GasProfile>(&problem.initial);
  if (profile != nullptr && problem.domain && problem.domain->x) {
    return state_at(*profile, (*problem.domain->x)[side]);
  }
  const std::vector<GasState> states = initial_states(problem, gas);
  return side == 0 ? states.front() : states.back();
}

bool jumps_at_inflow(const Problem& problem, const GasProperties& gas) {
  const Initial& initial = problem.initial;
  if (!problem.domain || is_periodic(problem) || between_walls(problem)) return false;
  if (std::holds_alternative<SteadyShock>(initial)) return false;
  for (int side = 0; side < 2; ++side) {
    const Inflow* inflow = inflow_at(problem, side);
    if (inflow != nullptr && inflow->state && inflow->state != end_state(problem, gas, side)) {
      return true;
    }
  }
  if (const auto* pieces = std::get_if<PiecewiseGas>(&initial)) {  // if their waves get that far
    const std::array<double, 2> ends = problem.domain->x.value();
    const double reach = 2 * sound_speed(gas, reference_state(problem, gas)) *
                         problem.solve.end_time.value_or(HUGE_VAL);
    return std::ranges::any_of(
        pieces->breaks, [&](double x) { return std::min(x - ends[0], ends[1] - x) < reach; });
  }
  return std::holds_alternative<SumOfStates>(initial) ||
         std::holds_alternative<GasProfile>(initial);
}

std::vector<GasState> Coverage::all() const {
  std::vector<GasState> states = gas;
  states.insert(states.end(), walls.begin(), walls.end());
  return states;
}

Coverage given_states(const Problem& problem, const GasProperties& gas) {
  const double density = reference_state(problem, gas).density;
  Coverage states;
  bool start_counts = !forgets_initial_state(problem);
  for (const Inflow* inflow : {inflow_at(problem, 0), inflow_at(problem, 1)}) {
    start_counts = start_counts || (inflow != nullptr && !inflow->state);
  }
  if (start_counts) states.gas = initial_states(problem, gas);
  for (int side = 0; side < 2; ++side) {
    const Inflow* inflow = inflow_at(problem, side);
    if (inflow != nullptr && inflow->state) states.gas.push_back(*inflow->state);

    const Wall* wall = wall_at(problem, side);
    if (wall == nullptr || wall->accommodation == 0) continue;
    for (int corner = 0; corner < 4; ++corner) {
      states.walls.push_back(wall_state(*wall, density, corner % 2 == 1, corner >= 2));
    }
    states.walls.push_back(states.walls.back());
    states.walls.back().temperature = wall->temperature.lowest();
  }
  return states;
}

Coverage expected_states(const Problem& problem, const GasProperties& gas) {
  Coverage states = given_states(problem, gas);
  const auto add = [&](const std::vector<GasState>& more) {
    states.gas.insert(states.gas.end(), more.begin(), more.end());
  };
  if (std::holds_alternative<SteadyShock>(problem.initial)) return states;

  const bool channel = between_walls(problem) && ends_fix_steady_state(problem);
  if (channel) {
    const auto [a, b] = problem.domain.value().x.value();
    const auto walls = extreme_walls(*wall_at(problem, 0), *wall_at(problem, 1));
    add(estimate_channel(gas, walls, a, b, reference_state(problem, gas).density).states);
  }
  const bool forgets = forgets_initial_state(problem);
  if (!forgets) add({reference_state(problem, gas)});
  if (problem.domain && !(channel && forgets)) add(wave_states(problem, gas));
  return states;
}

// A weak shock's grows as 1 / (mach - 1). A strong one's is a few free paths of the cold gas
// against the fast molecules from behind, which grow with their speed unless they are hard spheres.
double shock_thickness(const GasProperties& gas, const GasState& ahead, double mach) {
  const double heating = behind_shock(gas, ahead, mach, 1).temperature / ahead.temperature;
  return gas.mean_free_path(ahead) * std::pow(heating, gas.omega() - 0.5) * (2 + 2.8 / (mach - 1));
}

double shock_position(const std::array<double, 2>& x) {
  const double margin = (x[1] - x[0]) / 1000;
  return x[0] + margin < 0 && 0 < x[1] - margin ? 0 : (x[0] + x[1]) / 2;
}

std::vector<Focus> refinement_foci(const Problem& problem, const GasProperties& gas) {
  const std::array<double, 2> x = problem.domain.value().x.value();
  const double length = x[1] - x[0];
  const GasState reference = reference_state(problem, gas);
  if (const auto* shock = std::get_if<SteadyShock>(&problem.initial)) {
    return {{shock_position(x), shock_thickness(gas, reference, shock->mach) / 2}};
  }

  std::vector<Focus> foci;
  double path = gas.mean_free_path(reference);
  if (forgets_initial_state(problem) && !between_walls(problem)) {  // an inflow sets the density
    for (const GasState& state : expected_states(problem, gas).gas) {
      path = std::min(path, gas.mean_free_path(state));
    }
  }
  for (int side = 0; side < 2; ++side) {
    const bool layer =
        wall_at(problem, side) != nullptr || (starts_uniform(problem) && !is_periodic(problem));
    if (layer) foci.push_back({x[side], 1 / (20 / path + 50 / length)});
  }
  if (const auto* piecewise = std::get_if<PiecewiseGas>(&problem.initial)) {
    for (const double position : piecewise->breaks) foci.push_back({position, length / 10});
  }
  if (foci.empty()) foci = {{x[0], length / 10}, {x[1], length / 10}};
  return foci;
}

}  // namespace burnett
