#include "plane_policy/guard.hpp"

#include <fmt/format.h>

#include <algorithm>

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

// Of one species.
struct Faults {
  Patch negative, hot, fast;
};

// An inlet that has reached the speed of sound can deliver no more.
void inspect_inlets(const plane::Setup& setup, const plane::Solution& solution,
                    base::Diagnostics& warnings) {
  const plane::Regulators regulators(setup);
  for (const int p : regulators.points()) {
    if (regulators.is_wall(p) || solution.settings[p][1] > -0.999 * regulators.fastest(p)) continue;
    const geometry::Point place = solution.grid->edge_points()[p].place;
    return base::warn(
        warnings, "sonic_inlet", "boundaries",
        fmt::format(
            "gas enters at the speed of sound near ({:.4g}, {:.4g}), but a pressure boundary "
            "is subsonic, so the flow rate depends on where it stands; draw the reservoir "
            "in front of the inlet, or make it an inflow",
            place.x, place.y));
  }
}

bool is_strained(const plane::Gas& gas) {
  return std::hypot(gas.stress[0][0], gas.stress[0][1], gas.stress[1][1]) > 0.3 * gas.p;
}

}  // namespace

// Behind the edge of a jet the density may be less than the scheme's own error.
void inspect(const plane::Setup& setup, const plane::Solution& solution,
             base::Diagnostics& warnings) {
  constexpr double round_off = 1e-9, noticeable = 1e-3, hottest = 2.2, fastest = 3.5;
  std::vector<Faults> faults(setup.count());
  Patch smeared;
  double area = 0;
  for (int p = 0, cell = 0; p < solution.grid->size(); ++p) {
    while (solution.grid->first_point(cell + 1) <= p) ++cell;
    const plane::GridPoint& point = solution.grid->points()[p];
    area += point.area;
    for (int a = 0; a < setup.count(); ++a) {
      const physics::Maxwellian state = solution.state(a, p);
      if (state.rho < -round_off) faults[a].negative.add(point, -state.rho);
      if (state.rho < round_off) continue;
      if (state.theta <= 0) faults[a].negative.add(point, state.rho);
      if (state.rho <= 10 * noticeable) continue;
      if (state.theta > hottest) faults[a].hot.add(point, state.theta);
      const double speed = std::hypot(state.u[0], state.u[1], state.u[2]);
      if (speed > fastest) faults[a].fast.add(point, speed);
    }
    const double thinning =
        polar::thinning(solution.gas(setup, p), setup.units.drift(),
                        solution.grid->shape(cell).diameter() / setup.shock_cell);
    if (thinning < 0.7 && is_strained(plane::gas_of(setup, solution.modes, solution.moments.at(p))))
      smeared.add(point, 1 / thinning);
  }
  const auto widest = [&](Patch Faults::*patch) {
    return std::ranges::max(faults, {}, [&](const Faults& one) { return (one.*patch).area; }).*
           patch;
  };
  const Patch negative = widest(&Faults::negative), hot = widest(&Faults::hot),
              fast = widest(&Faults::fast);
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
  if (fast.area > noticeable * area) {
    base::warn(
        warnings, "fast_gas", "velocity.temperature",
        fmt::format("the gas, or its heaviest species, is too fast for the expansion {}; move "
                    "velocity.centre towards it, or raise this to {:.3g} K",
                    fast.where(area), std::pow(fast.worst / 2.6, 2) * setup.units.temperature));
  }
  inspect_inlets(setup, solution, warnings);
}

}  // namespace burnett::plane_policy
