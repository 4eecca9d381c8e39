#include "solve/expansion.hpp"

#include <algorithm>
#include <cmath>

#include "solve/knob.hpp"
#include "solve/survey.hpp"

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
// A steady solve cannot be unstable, so it can go closer to the edge, which serves cold gas better.
double expansion_temperature(const Problem& problem, const GasProperties& gas,
                             const std::vector<GasState>& states, const Vector3& centre) {
  const bool steady = problem.solve.method != Method::transient;
  const double hottest = knob("HOT", steady ? 1.7 : 1.6), lean = knob("LEAN", 0.35),
               fastest = knob("FAST", 1.6);

  const auto [cold, hot] = std::ranges::minmax(states, {}, &GasState::temperature);
  double temperature = std::sqrt(cold.temperature * hot.temperature);
  for (const GasState& state : states) {
    const double u = std::hypot(state.velocity[0] - centre[0], state.velocity[1] - centre[1],
                                state.velocity[2] - centre[2]);
    const double theta = gas.theta(state.temperature);
    const double speed =
        (lean * u + std::sqrt(lean * u * lean * u + 4 * hottest * theta)) / (2 * hottest);
    temperature = std::max(temperature, gas.temperature(std::pow(std::max(speed, u / fastest), 2)));
  }
  return temperature;
}

}  // namespace burnett
