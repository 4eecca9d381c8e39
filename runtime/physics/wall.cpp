#include "physics/wall.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace burnett::physics {

double Signal::at(double time) const {
  if (const auto* wave = std::get_if<Wave>(&form)) {
    return wave->mean + wave->amplitude * std::sin(2 * std::numbers::pi * wave->frequency * time);
  }
  if (const auto* ramp = std::get_if<Ramp>(&form)) {
    const auto& [times, values] = *ramp;
    if (time <= times.front()) return values.front();
    if (time >= times.back()) return values.back();
    const auto next = std::upper_bound(times.begin(), times.end(), time) - times.begin();
    const double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
    return std::lerp(values[next - 1], values[next], share);
  }
  return std::get<double>(form);
}

double Signal::lowest() const {
  if (const auto* wave = std::get_if<Wave>(&form)) return wave->mean - std::abs(wave->amplitude);
  if (const auto* ramp = std::get_if<Ramp>(&form)) return std::ranges::min(ramp->values);
  return std::get<double>(form);
}

double Signal::highest() const {
  if (const auto* wave = std::get_if<Wave>(&form)) return wave->mean + std::abs(wave->amplitude);
  if (const auto* ramp = std::get_if<Ramp>(&form)) return std::ranges::max(ramp->values);
  return std::get<double>(form);
}

double Signal::next_corner(double time) const {
  const auto* ramp = std::get_if<Ramp>(&form);
  if (ramp == nullptr || time >= ramp->times.back()) return HUGE_VAL;
  return *std::ranges::upper_bound(ramp->times, time);
}

double Signal::frequency() const {
  const auto* wave = std::get_if<Wave>(&form);
  return wave != nullptr ? std::abs(wave->frequency) : 0;
}

}  // namespace burnett::physics
