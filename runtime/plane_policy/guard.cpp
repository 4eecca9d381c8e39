#include "plane_policy/guard.hpp"

#include <fmt/format.h>

#include "plane/observables.hpp"

namespace burnett::plane_policy {
namespace {

// The points that show one fault.
struct Patch {
  double area = 0, worst = 0;
  geometry::Point place;

  void add(const plane::GridPoint& point, double size) {
    area += point.area;
    if (size >= worst) place = point.place;
    worst = std::max(worst, size);
  }
  std::string where(double whole) const {
    return fmt::format("in {:.2g}% of the gas, most near ({:.4g}, {:.4g})", 100 * area / whole,
                       place.x, place.y);
  }
};

bool is_strained(const plane::Gas& gas) {
  return std::hypot(gas.stress[0][0], gas.stress[0][1], gas.stress[1][1]) > 0.3 * gas.p;
}

}  // namespace

// Behind the edge of a jet the density may be less than the scheme's own error.
void inspect(const plane::Setup& setup, const plane::Solution& solution,
             base::Diagnostics& warnings) {
  constexpr double round_off = 1e-9, noticeable = 1e-3, hottest = 2.2;
  Patch negative, hot, smeared;
  double area = 0;
  for (int p = 0, cell = 0; p < solution.grid->size(); ++p) {
    while (solution.grid->first_point(cell + 1) <= p) ++cell;
    const plane::GridPoint& point = solution.grid->points()[p];
    area += point.area;
    const double rho = solution.moments.at(p)[0];
    if (rho < -round_off) negative.add(point, -rho);
    if (rho < round_off) continue;
    const physics::Maxwellian state = state_of(solution.modes, solution.moments.at(p));
    const double theta = state.theta;
    const double thinning =
        polar::thinning(held_in_bounds(setup.collisions, state), setup.units.drift(),
                        solution.grid->shape(cell).diameter() / setup.shock_cell);
    if (thinning < 0.7 &&
        is_strained(plane::gas_of(setup.units, solution.modes, solution.moments.at(p))))
      smeared.add(point, 1 / thinning);
    if (theta <= 0) negative.add(point, rho);
    if (theta > hottest && rho > 10 * noticeable) hot.add(point, theta);
  }
  if (negative.area > 0) {
    base::warn(
        warnings, "undershoot", "domain.refinement",
        fmt::format("the density or the temperature falls below zero {}, and is written as 0; "
                    "the cells are too large for a front there",
                    negative.where(area)));
  }
  if (smeared.area > 0) {
    base::warn(
        warnings, "thickened_shock", "domain.refinement",
        fmt::format("the cells are too large for a shock {}, which is made up to {:.2g} times as "
                    "thick as it should be; its jumps are kept",
                    smeared.where(area), smeared.worst));
  }
  if (hot.area > noticeable * area) {
    base::warn(warnings, "hot_gas", "velocity.temperature",
               fmt::format("the gas is too hot for the expansion {}; raise this to {:.3g} K",
                           hot.where(area), hot.worst / 1.7 * setup.units.temperature));
  }
}

}  // namespace burnett::plane_policy
