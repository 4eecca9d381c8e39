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

bool Wall::exchanges_gas() const {
  return surface.vapour && std::ranges::max(surface.vapour->coefficients) > 0;
}

std::vector<std::string> judged_columns_of(const physics::Mixture& gas) {
  std::vector<std::string> names(judged_columns.begin(), judged_columns.end());
  for (const std::string& id : gas.ids()) {
    for (const std::string_view column : species_columns)
      names.push_back(std::string(column) + "_" + id);
  }
  return names;
}

}  // namespace burnett::plane_io
