#include "solve/expansion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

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
// shock that does no harm, since that gas is in equilibrium; at a boundary it meets the hot one.
void warn_of_cold_ends(const Problem& problem, const GasProperties& gas, Warnings& warnings) {
  const auto warn = [&](const std::string& cause) {
    warnings.push_back(fmt::format(
        "collision.M0: {}, more than one expansion spans well, so the result may be off by 5% or "
        "much more; see --estimate-error, and use a table of degree 40",
        cause));
  };
  const Coverage given = given_states(problem, gas);
  if (!given.walls.empty()) {
    const auto [cold, hot] = std::ranges::minmax(given.walls, {}, &GasState::temperature);
    const double ratio = hot.temperature / cold.temperature;
    if (ratio > 12) return warn(fmt::format("the walls' temperatures differ {:.3g}-fold", ratio));
  }
  if (problem.solve.method == Method::transient || !jumps_at_inflow(problem, gas)) return;
  const double ratio = problem.velocity.temperature.value() /
                       std::ranges::min(given.gas, {}, &GasState::temperature).temperature;
  if (ratio > 7) warn(fmt::format("the flow is {:.3g} times as hot as a gas that enters", ratio));
}

}  // namespace burnett
