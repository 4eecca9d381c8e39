#include "policy/given.hpp"

#include <algorithm>
#include <cmath>

#include "physics/gas_profile.hpp"
#include "policy/real_walls.hpp"

namespace burnett::policy {

std::vector<double> mixed_fractions(const physics::GasProperties& gas,
                                    const std::vector<physics::GasState>& states,
                                    const std::vector<double>& weights) {
  std::vector<double> fractions(gas.mixture().ids().size());
  double total = 0;
  for (std::size_t i = 0; i < states.size(); ++i) {
    const physics::GasProperties one = gas.like(states[i]);
    const double number = weights[i] * states[i].density / one.mass();
    total += number;
    for (int a = 0; a < std::ssize(fractions); ++a) fractions[a] += number * one.fraction(a);
  }
  for (double& fraction : fractions) fraction /= total;
  return fractions;
}

physics::GasState mixture(const physics::GasProperties& gas,
                          const std::vector<physics::GasState>& states,
                          const std::vector<double>& weights) {
  physics::GasState mixed;
  mixed.fractions = mixed_fractions(gas, states, weights);
  for (std::size_t i = 0; i < states.size(); ++i) mixed.density += weights[i] * states[i].density;
  for (std::size_t i = 0; i < states.size(); ++i) {
    const double share = weights[i] * states[i].density / mixed.density;
    for (int k = 0; k < 3; ++k) mixed.velocity[k] += share * states[i].velocity[k];
  }
  for (std::size_t i = 0; i < states.size(); ++i) {
    double spread = 0;
    for (int k = 0; k < 3; ++k) spread += std::pow(states[i].velocity[k] - mixed.velocity[k], 2);
    const physics::GasProperties one = gas.like(states[i]);
    mixed.temperature += weights[i] * states[i].density / mixed.density *
                         (gas.mass(mixed) / one.mass()) *
                         (states[i].temperature + one.temperature(spread / 3));
  }
  return mixed;
}

std::vector<physics::GasState> initial_states(const cases::Problem& problem,
                                              const physics::GasProperties& gas) {
  const cases::Initial& initial = problem.initial;
  if (const auto* uniform = std::get_if<cases::UniformGas>(&initial)) return {uniform->state};
  if (const auto* sum = std::get_if<physics::SumOfStates>(&initial)) return sum->parts;
  if (const auto* piecewise = std::get_if<physics::PiecewiseGas>(&initial))
    return piecewise->states;
  if (const auto* profile = std::get_if<physics::GasProfile>(&initial)) return profile->states;
  if (const auto* shock = std::get_if<physics::SteadyShock>(&initial)) {
    const auto states = physics::shock_states(gas, *shock);
    return {states[0], states[1]};
  }
  const auto& moving = std::get<cases::MovingShocks>(initial);
  std::vector<physics::GasState> states{moving.rest};
  for (const auto& shock : moving.shocks) {
    states.insert(shock.direction > 0 ? states.begin() : states.end(),
                  physics::behind_shock(gas, moving.rest, shock.mach, shock.direction));
  }
  return states;
}

physics::GasState wall_state(const physics::Wall& wall, double density, bool high_y, bool high_z) {
  return {density,
          wall.temperature.highest(),
          {0, high_y ? wall.velocity_y.highest() : wall.velocity_y.lowest(),
           high_z ? wall.velocity_z.highest() : wall.velocity_z.lowest()}};
}

std::array<physics::Wall, 2> extreme_walls(const physics::Wall& left, const physics::Wall& right) {
  std::array<physics::Wall, 2> walls{left, right};
  for (physics::Wall& wall : walls) wall.temperature.form = wall.temperature.highest();
  for (const auto component : {&physics::Wall::velocity_y, &physics::Wall::velocity_z}) {
    const physics::Signal &a = left.*component, &b = right.*component;
    const bool rising = b.highest() - a.lowest() >= a.highest() - b.lowest();
    (walls[0].*component).form = rising ? a.lowest() : a.highest();
    (walls[1].*component).form = rising ? b.highest() : b.lowest();
  }
  return walls;
}

bool ends_fix_steady_state(const cases::Problem& problem) {
  if (!problem.domain || cases::is_periodic(problem)) return false;
  return !cases::between_walls(problem) || walls_fix_steady_state(problem);
}

bool forgets_initial_state(const cases::Problem& problem) {
  return problem.solve.method == solvers::Method::steady && ends_fix_steady_state(problem) &&
         (cases::has_wall(problem) || cases::starts_uniform(problem) ||
          cases::is_vacuum(problem, 0) || cases::is_vacuum(problem, 1));
}

physics::GasState reference_state(const cases::Problem& problem,
                                  const physics::GasProperties& gas) {
  const cases::Initial& initial = problem.initial;
  if (const auto* moving = std::get_if<cases::MovingShocks>(&initial)) return moving->rest;
  const std::vector<physics::GasState> states = initial_states(problem, gas);
  if (std::holds_alternative<physics::SumOfStates>(initial)) {
    return mixture(gas, states, std::vector<double>(states.size(), 1));
  }

  std::vector<double> edges;  // of the stretch that each state fills
  if (const auto* piecewise = std::get_if<physics::PiecewiseGas>(&initial)) {
    edges = piecewise->breaks;
  } else if (const auto* profile = std::get_if<physics::GasProfile>(&initial)) {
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

physics::GasState end_state(const cases::Problem& problem, const physics::GasProperties& gas,
                            int side) {
  if (std::holds_alternative<physics::SumOfStates>(problem.initial))
    return reference_state(problem, gas);
  const auto* profile = std::get_if<physics::GasProfile>(&problem.initial);
  if (profile != nullptr && problem.domain && problem.domain->x) {
    return physics::state_at(*profile, (*problem.domain->x)[side]);
  }
  const std::vector<physics::GasState> states = initial_states(problem, gas);
  return side == 0 ? states.front() : states.back();
}

physics::GasState entering_state(const cases::Problem& problem, const physics::GasProperties& gas,
                                 int side) {
  const cases::Inflow* inflow = cases::inflow_at(problem, side);
  return inflow != nullptr ? inflow->state.value_or(end_state(problem, gas, side))
                           : physics::GasState{};
}

// Further off than this, the shock would soon have left any domain.
std::optional<physics::ShockFit> shock_between_ends(const cases::Problem& problem,
                                                    const physics::GasProperties& gas) {
  constexpr double most_misfit = 0.03;
  if (problem.force.accelerates()) return std::nullopt;
  if (cases::inflow_at(problem, 0) == nullptr || cases::inflow_at(problem, 1) == nullptr)
    return std::nullopt;
  auto fit =
      physics::fit_shock(gas, {entering_state(problem, gas, 0), entering_state(problem, gas, 1)});
  if (!fit || fit->misfit > std::min(most_misfit, (fit->mach - 1) / 10)) return std::nullopt;
  return fit;
}

std::vector<physics::GasState> Coverage::all() const {
  std::vector<physics::GasState> states = gas;
  states.insert(states.end(), walls.begin(), walls.end());
  return states;
}

Coverage given_states(const cases::Problem& problem, const physics::GasProperties& gas) {
  const double density = reference_state(problem, gas).density;
  Coverage states;
  bool start_counts = !forgets_initial_state(problem);
  for (const cases::Inflow* inflow : {cases::inflow_at(problem, 0), cases::inflow_at(problem, 1)}) {
    start_counts = start_counts || (inflow != nullptr && !inflow->state);
  }
  if (start_counts) states.gas = initial_states(problem, gas);
  for (int side = 0; side < 2; ++side) {
    const cases::Inflow* inflow = cases::inflow_at(problem, side);
    if (inflow != nullptr && inflow->state) states.gas.push_back(*inflow->state);

    const physics::Wall* wall = cases::wall_at(problem, side);
    if (wall == nullptr || wall->accommodation() == 0) continue;
    for (int corner = 0; corner < 4; ++corner) {
      states.walls.push_back(wall_state(*wall, density, corner % 2 == 1, corner >= 2));
    }
    states.walls.push_back(states.walls.back());
    states.walls.back().temperature = wall->temperature.lowest();
    const auto vapour = vapour_state(problem, gas, side);
    if (vapour && vapour->density > 0) states.walls.push_back(*vapour);
  }
  return states;
}

}  // namespace burnett::policy
