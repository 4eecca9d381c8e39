#include "solve/expansion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

namespace burnett {
namespace {

Vector3 middle_velocity(const std::vector<GasState>& states) {
  Vector3 middle{};
  for (int k = 0; k < 3; ++k) {
    const auto [low, high] =
        std::ranges::minmax(states, {}, [k](const GasState& state) { return state.velocity[k]; });
    middle[k] = (low.velocity[k] + high.velocity[k]) / 2;
  }
  return middle;
}

// The reason for a warning. The ratios below are about where the error passes 3 to 5%.
using Doubt = std::optional<std::string>;

Doubt cold_wall(const Problem& problem, const Coverage& states) {
  if (states.walls.empty()) return {};
  const auto [cold, hot] = std::ranges::minmax(states.walls, {}, &GasState::temperature);
  const double ratio = hot.temperature / cold.temperature;
  if (ratio > 12) return fmt::format("the walls' temperatures differ {:.3g}-fold", ratio);

  if (!between_walls(problem) || !starts_uniform(problem)) return {};
  const double heating =
      std::ranges::max(states.all(), {}, &GasState::temperature).temperature / cold.temperature;
  if (heating <= 16) return {};
  return fmt::format("the gas gets about {:.0f} times as hot as a wall", heating);
}

Doubt cold_inflow(const Problem& problem, const GasProperties& gas) {
  if (problem.solve.method == Method::transient || !jumps_at_inflow(problem, gas)) return {};
  const double ratio =
      problem.velocity.temperature.value() /
      std::ranges::min(given_states(problem, gas).gas, {}, &GasState::temperature).temperature;
  if (ratio <= 7) return {};
  return fmt::format("the flow is {:.3g} times as hot as a gas that enters", ratio);
}

// A cold gas that is much the thinner, as across a shock, counts for little.
Doubt cold_neighbour(const Problem& problem) {
  const auto* pieces = std::get_if<PiecewiseGas>(&problem.initial);
  if (pieces == nullptr || problem.solve.method != Method::transient) return {};
  for (std::size_t i = 0; i + 1 < pieces->states.size(); ++i) {
    const auto [cold, hot] =
        std::ranges::minmax(pieces->states[i], pieces->states[i + 1], {}, &GasState::temperature);
    const double ratio = hot.temperature / cold.temperature;
    if (ratio > 12 && cold.density > hot.density / 2) {
      return fmt::format("the temperature jumps {:.3g}-fold at x = {:g}", ratio, pieces->breaks[i]);
    }
  }
  return {};
}

}  // namespace

// A centre at rest takes a hotter expansion, which resolves the cold states less well.
bool suits_half_range(const Problem& problem, const GasProperties& gas, const Coverage& states) {
  if (has_wall(problem)) return true;
  if (!jumps_at_inflow(problem, gas)) return false;
  const Vector3 middle = middle_velocity(states.all());
  return expansion_temperature(problem, gas, states, {0, middle[1], middle[2]}) <
         2 * expansion_temperature(problem, gas, states, middle);
}

Vector3 expansion_centre(const Problem& problem, const GasProperties& gas, const Coverage& states) {
  Vector3 centre = middle_velocity(states.all());
  const bool split = problem.velocity.basis == BasisKind::half_range;
  if (has_wall(problem) || (split && suits_half_range(problem, gas, states))) centre[0] = 0;
  return centre;
}

// The expansion of a Maxwellian diverges from theta = 2 theta_bar on, and time stepping around it
// is unstable sooner if it moves. In units of the expansion it is safe while
//   theta + lean |u| <= hottest   and   |u| <= fastest.
// A steady flow can go closer to the edge, which serves its cold gas better; and a wall closer
// still, since the gas next to it is cooler.
double expansion_temperature(const Problem& problem, const GasProperties& gas,
                             const Coverage& states, const Vector3& centre) {
  const bool steady = problem.solve.method != Method::transient;
  const double lean = steady ? 0.3 : 0.35, fastest = steady ? 2.6 : 1.7;
  const auto [cold, hot] = std::ranges::minmax(states.all(), {}, &GasState::temperature);
  double temperature = std::sqrt(cold.temperature * hot.temperature);
  const auto cover = [&](const GasState& state, double hottest) {
    const Vector3& v = state.velocity;
    const double u = std::hypot(v[0] - centre[0], v[1] - centre[1], v[2] - centre[2]);
    const double speed =
        (lean * u + std::sqrt(std::pow(lean * u, 2) + 4 * hottest * gas.theta(state.temperature))) /
        (2 * hottest);
    temperature = std::max(temperature, gas.temperature(std::pow(std::max(speed, u / fastest), 2)));
  };

  for (const GasState& state : states.gas) cover(state, steady ? 1.7 : 1.6);
  for (const GasState& state : states.walls) cover(state, steady ? 1.85 : 1.6);
  return temperature;
}

// The coefficients of a gas far colder than the expansion hardly fall with the degree. Ahead of a
// shock that does no harm, since that gas is in equilibrium; elsewhere it meets the hot one.
void warn_of_cold_gas(const Problem& problem, const GasProperties& gas, const Coverage& states,
                      Warnings& warnings) {
  for (const Doubt& doubt :
       {cold_wall(problem, states), cold_inflow(problem, gas), cold_neighbour(problem)}) {
    if (!doubt) continue;
    warnings.push_back(fmt::format(
        "collision.M0: {}, more than one expansion spans well, so the result may be off by 5% or "
        "much more; see --estimate-error, and raise it with a table of degree 40",
        *doubt));
    return;
  }
}

}  // namespace burnett
