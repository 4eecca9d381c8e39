#include "solve/expansion.hpp"

#include <algorithm>
#include <cmath>

namespace burnett {

Vector3 expansion_centre(const Problem& problem, const std::vector<GasState>& states) {
  Vector3 centre{};
  for (int k = 0; k < 3; ++k) {
    const auto [low, high] =
        std::ranges::minmax(states, {}, [k](const GasState& state) { return state.velocity[k]; });
    centre[k] = (low.velocity[k] + high.velocity[k]) / 2;
  }
  if (has_wall(problem)) centre[0] = 0;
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

}  // namespace burnett
