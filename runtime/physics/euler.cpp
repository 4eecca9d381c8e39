// With gamma = 5/3 written out.
#include "physics/euler.hpp"

#include <algorithm>
#include <cmath>

namespace burnett::physics {
namespace {

double pressure(const GasProperties& gas, const GasState& state) {
  return state.density * gas.theta(state.temperature);
}

// Behind the shock or rarefaction that runs into `ahead` and leaves the pressure p.
GasState behind_wave(const GasProperties& gas, const GasState& ahead, double p, int direction) {
  const double ratio = p / pressure(gas, ahead);
  if (ratio > 1) return behind_shock(gas, ahead, std::sqrt((4 * ratio + 1) / 5), direction);
  GasState behind = ahead;
  behind.density *= std::pow(ratio, 0.6);
  behind.temperature *= std::pow(ratio, 0.4);
  behind.velocity[0] += direction * 3 * (sound_speed(gas, behind) - sound_speed(gas, ahead));
  return behind;
}

}  // namespace

double sound_speed(const GasProperties& gas, const GasState& state) {
  return std::sqrt(5.0 / 3 * gas.theta(state.temperature));
}

GasState behind_shock(const GasProperties& gas, const GasState& ahead, double mach, int direction) {
  const double square = mach * mach, compression = 4 * square / (square + 3);
  GasState behind = ahead;
  behind.density *= compression;
  behind.temperature *= (5 * square - 1) / (4 * compression);
  behind.velocity[0] += direction * mach * sound_speed(gas, ahead) * (1 - 1 / compression);
  return behind;
}

std::array<GasState, 2> shock_states(const GasProperties& gas, const SteadyShock& shock) {
  GasState upstream{shock.density, shock.temperature};
  upstream.velocity[0] = shock.mach * sound_speed(gas, upstream);
  return {upstream, behind_shock(gas, upstream, shock.mach, -1)};
}

std::optional<std::array<GasState, 2>> riemann_states(const GasProperties& gas,
                                                      const GasState& left, const GasState& right) {
  const auto states = [&](double p) {
    return std::array{behind_wave(gas, left, p, -1), behind_wave(gas, right, p, 1)};
  };
  const auto still_closing = [&](double p) {
    const auto both = states(p);
    return both[0].velocity[0] > both[1].velocity[0];
  };
  double low = 1e-12 * std::min(pressure(gas, left), pressure(gas, right));
  double high = 1e12 * std::max(pressure(gas, left), pressure(gas, right));
  if (!still_closing(low)) return std::nullopt;
  for (int halving = 0; halving < 64; ++halving) {
    const double middle = std::sqrt(low) * std::sqrt(high);
    (still_closing(middle) ? low : high) = middle;
  }
  return states(high);
}

}  // namespace burnett::physics
