#include "physics/gas_profile.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/lagrange.hpp"

namespace burnett::physics {

GasState state_at(const GasProfile& profile, double x) {
  constexpr int width = 6;
  const std::vector<double>& at = profile.x;
  const int rows = static_cast<int>(at.size());
  x = std::clamp(x, at.front(), at.back());
  const int i =
      static_cast<int>(std::upper_bound(at.begin() + 1, at.end() - 1, x) - at.begin()) - 1;
  const int first = std::max(std::min(i - 2, rows - width), 0);
  const auto weights =
      numerics::lagrange_weights(std::span(at).subspan(first, std::min(width, rows)), x);

  const auto interpolate = [&](auto get) {
    const auto y = [&](int k) { return get(profile.states[k]); };
    const double linear = std::lerp(y(i), y(i + 1), (x - at[i]) / (at[i + 1] - at[i]));
    if (rows < width) return linear;
    double smooth = 0;
    for (int k = 0; k < width; ++k) smooth += weights[k] * y(first + k);

    // The curve may leave the chord by a few times what the gentler bend at its two ends implies.
    const auto slope = [&](int k) { return (y(k + 1) - y(k)) / (at[k + 1] - at[k]); };
    const auto bend = [&](int k) {
      return std::abs(slope(k) - slope(k - 1)) / (at[k + 1] - at[k - 1]);
    };
    const int inner = std::clamp(i, 1, rows - 3);
    double room = 4 * (x - at[i]) * (at[i + 1] - x) * std::min(bend(inner), bend(inner + 1));
    if (y(i) > 0 && y(i + 1) > 0) room = std::min(room, linear / 2);
    return std::clamp(smooth, linear - room, linear + room);
  };

  GasState state{interpolate([](const GasState& row) { return row.density; }),
                 interpolate([](const GasState& row) { return row.temperature; })};
  for (int k = 0; k < 3; ++k) {
    state.velocity[k] = interpolate([k](const GasState& row) { return row.velocity[k]; });
  }
  double sum = 0;
  for (std::size_t a = 0; a < profile.states.front().fractions.size(); ++a) {
    const double fraction = interpolate([a](const GasState& row) { return row.fractions[a]; });
    sum += state.fractions.emplace_back(std::max(fraction, 0.0));
  }
  for (double& fraction : state.fractions) fraction /= sum;
  return state;
}

}  // namespace burnett::physics
