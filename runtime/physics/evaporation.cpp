// With S = u / sqrt(2 theta), the pressure outside a Knudsen layer is about exp(-2.13 S + 0.45 S^2)
// times that of a fully absorbing wall which evaporates, and exp(2.13 S + 0.8 S^2) times that of
// one which condenses. A wall with the coefficient C acts as such a one, whose pressure is less by
// (1 - C) / C times the mass flux from it, times sqrt(2 pi theta_wall).
#include "physics/evaporation.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace burnett::physics {

Evaporation estimate_evaporation(const GasProperties& gas, const std::array<Emitter, 2>& ends) {
  using std::numbers::pi;
  const auto pressure_of = [&](const Emitter& end) {
    return end.coefficient > 0 && end.state.density > 0 ? end.state.density * gas.theta(end.state)
                                                        : 0;
  };
  const int from = pressure_of(ends[0]) >= pressure_of(ends[1]) ? 0 : 1;
  const Emitter &source = ends[from], &sink = ends[1 - from];

  GasState state = source.state;
  // Sets `state`, and tells whether the far end takes as much.
  const auto is_taken = [&](double s) {
    state.temperature = source.state.temperature *
                        std::pow(std::sqrt(1 + pi * s * s / 64) - std::sqrt(pi) * s / 8, 2);
    const auto loss = [&](const Emitter& end) {  // over the gas's pressure
      return (1 / std::max(end.coefficient, 1e-12) - 1) * 2 * s *
             std::sqrt(pi * end.state.temperature / state.temperature);
    };
    const double pressure = pressure_of(source) / (std::exp(s * (2.13 - 0.45 * s)) + loss(source));
    state.density = pressure / gas.theta(state);
    state.velocity[0] = (1 - 2 * from) * s * std::sqrt(2 * gas.theta(state));
    return pressure > std::exp(s * (2.13 + 0.8 * s)) * (pressure_of(sink) + loss(sink) * pressure);
  };

  double low = 0, high = std::sqrt(5.0 / 6);
  const bool choked = is_taken(high);
  for (int halving = 0; !choked && halving < 50; ++halving) {
    const double middle = (low + high) / 2;
    (is_taken(middle) ? low : high) = middle;
  }
  return {state, choked};
}

}  // namespace burnett::physics
