#include "case/problem.hpp"

#include <algorithm>

namespace burnett::cases {

const std::optional<End>& boundary(const Problem& problem, int side) {
  return side == 0 ? problem.left : problem.right;
}

const physics::Wall* wall_at(const Problem& problem, int side) {
  const auto& end = boundary(problem, side);
  static const physics::Wall specular{{}, {}, {}, physics::Surface::maxwell(0)};
  if (end && std::holds_alternative<Mirror>(*end)) return &specular;
  return end ? std::get_if<physics::Wall>(&*end) : nullptr;
}

const Inflow* inflow_at(const Problem& problem, int side) {
  const auto& end = boundary(problem, side);
  return end ? std::get_if<Inflow>(&*end) : nullptr;
}

bool is_vacuum(const Problem& problem, int side) {
  const auto& end = boundary(problem, side);
  return end && std::holds_alternative<Vacuum>(*end);
}

bool has_wall(const Problem& problem) {
  return wall_at(problem, 0) != nullptr || wall_at(problem, 1) != nullptr;
}

bool between_walls(const Problem& problem) {
  return wall_at(problem, 0) != nullptr && wall_at(problem, 1) != nullptr;
}

bool starts_uniform(const Problem& problem) {
  return std::holds_alternative<UniformGas>(problem.initial) ||
         std::holds_alternative<physics::SumOfStates>(problem.initial);
}

bool is_periodic(const Problem& problem) {
  return problem.left && std::holds_alternative<walls::Periodic>(*problem.left);
}

double highest_frequency(const Problem& problem) {
  double highest = 0;
  for (const physics::Wall* wall : {wall_at(problem, 0), wall_at(problem, 1)}) {
    if (wall == nullptr) continue;
    for (const physics::Signal* signal : wall->signals())
      highest = std::max(highest, signal->frequency());
  }
  return highest;
}

double shock_position(const std::array<double, 2>& x) {
  const double margin = (x[1] - x[0]) / 1000;
  return x[0] + margin < 0 && 0 < x[1] - margin ? 0 : (x[0] + x[1]) / 2;
}

double nominal_origin(const Problem& problem) {
  if (!std::holds_alternative<physics::SteadyShock>(problem.initial)) return 0;
  return shock_position(problem.domain.value().x.value());
}

}  // namespace burnett::cases
