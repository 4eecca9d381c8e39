// With gamma = 5/3 written out.
#include "physics/euler.hpp"

#include <algorithm>
#include <cmath>

namespace burnett::physics {
namespace {

double pressure(const GasProperties& gas, const GasState& state) {
  return state.density * gas.theta(state);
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

// At x = 0, if that lies on the side of `ahead`: see behind_wave().
GasState sample_wave(const GasProperties& gas, const GasState& ahead, const GasState& behind,
                     int direction) {
  const double c = sound_speed(gas, ahead), u = ahead.velocity[0];
  if (behind.density > ahead.density) {
    const double speed = (behind.density * behind.velocity[0] - ahead.density * u) /
                         (behind.density - ahead.density);
    return direction * speed > 0 ? behind : ahead;
  }
  if (direction * u + c <= 0) return ahead;
  if (direction * behind.velocity[0] + sound_speed(gas, behind) >= 0) return behind;
  const double share = (3 * c - direction * u) / (4 * c);  // of c, at the sonic point of the fan
  GasState sonic{ahead.density * std::pow(share, 3), ahead.temperature * share * share,
                 ahead.velocity, ahead.fractions};
  sonic.velocity[0] = -direction * share * c;
  return sonic;
}

}  // namespace

double sound_speed(const GasProperties& gas, const GasState& state) {
  return std::sqrt(5.0 / 3 * gas.theta(state));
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
  GasState upstream{shock.density, shock.temperature, {}, shock.fractions};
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

double misfit(const GasState& state, const GasState& exact) {
  const Vector3 &u = state.velocity, &v = exact.velocity;
  return std::max({std::abs(state.density / exact.density - 1),
                   std::abs(state.temperature / exact.temperature - 1),
                   std::hypot(u[0] - v[0], u[1] - v[1], u[2] - v[2]) / std::abs(v[0])});
}

std::optional<ShockFit> fit_shock(const GasProperties& gas, const std::array<GasState, 2>& states) {
  for (int side = 0; side < 2; ++side) {
    const int inward = 1 - 2 * side;
    const double mach = inward * states[side].velocity[0] / sound_speed(gas, states[side]);
    if (mach <= 1) continue;
    const GasState exact = behind_shock(gas, states[side], mach, -inward);
    return ShockFit{side, mach, exact, misfit(states[1 - side], exact)};
  }
  return std::nullopt;
}

GasState riemann_state_at_rest(const GasProperties& gas, const GasState& left,
                               const GasState& right) {
  const bool both = left.density > 0 && right.density > 0;
  if (const auto star = both ? riemann_states(gas, left, right) : std::nullopt) {
    const auto& [behind_left, behind_right] = *star;
    return behind_left.velocity[0] > 0 ? sample_wave(gas, left, behind_left, -1)
                                       : sample_wave(gas, right, behind_right, 1);
  }
  for (const int direction : {-1, 1}) {
    const GasState& ahead = direction < 0 ? left : right;
    if (ahead.density == 0) continue;
    const GasState edge = behind_wave(gas, ahead, 0, direction);
    if (direction * edge.velocity[0] < 0) return sample_wave(gas, ahead, edge, direction);
  }
  return {};
}

}  // namespace burnett::physics
