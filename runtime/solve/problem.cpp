#include "solve/problem.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace burnett {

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

const std::optional<Boundary>& boundary(const Problem& problem, int side) {
  return side == 0 ? problem.left : problem.right;
}

const Wall* wall_at(const Problem& problem, int side) {
  const auto& end = boundary(problem, side);
  return end ? std::get_if<Wall>(&*end) : nullptr;
}

const Inflow* inflow_at(const Problem& problem, int side) {
  const auto& end = boundary(problem, side);
  return end ? std::get_if<Inflow>(&*end) : nullptr;
}

bool has_wall(const Problem& problem) {
  return wall_at(problem, 0) != nullptr || wall_at(problem, 1) != nullptr;
}

bool between_walls(const Problem& problem) {
  return wall_at(problem, 0) != nullptr && wall_at(problem, 1) != nullptr;
}

bool starts_uniform(const Problem& problem) {
  return std::holds_alternative<UniformGas>(problem.initial) ||
         std::holds_alternative<SumOfStates>(problem.initial);
}

bool is_periodic(const Problem& problem) {
  return problem.left && std::holds_alternative<Periodic>(*problem.left);
}

std::vector<const Signal*> wall_signals(const Problem& problem) {
  std::vector<const Signal*> signals;
  for (const Wall* wall : {wall_at(problem, 0), wall_at(problem, 1)}) {
    if (wall != nullptr) {
      signals.insert(signals.end(), {&wall->temperature, &wall->velocity_y, &wall->velocity_z});
    }
  }
  return signals;
}

}  // namespace burnett
