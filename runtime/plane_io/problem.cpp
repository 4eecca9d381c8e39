#include "plane_io/problem.hpp"

#include <algorithm>

namespace burnett::plane_io {

double WallTemperature::at(geometry::Point place) const {
  const double position = axis == 0 ? place.x : place.y;
  const auto above = std::ranges::upper_bound(positions, position) - positions.begin();
  if (above == 0) return values.front();
  if (above == std::ssize(positions)) return values.back();
  return std::lerp(values[above - 1], values[above],
                   (position - positions[above - 1]) / (positions[above] - positions[above - 1]));
}

physics::Vector3 Wall::velocity_at(geometry::Point place) const {
  const geometry::Point arm = place - axle;
  return {velocity[0] - spin * arm.y, velocity[1] + spin * arm.x, velocity[2]};
}

}  // namespace burnett::plane_io
