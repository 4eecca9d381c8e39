#include "solve/mesh_guard.hpp"

#include <fmt/format.h>

#include <cmath>

#include "solve/survey.hpp"

namespace burnett {
namespace {

// A cold wall draws a thin, dense layer, which a uniform mesh misses long before it misses a shock.
// Returns the stretch of the point at a wall in its own free paths, if the gas changes steeply
// there.
double wall_spacing(const Flow& flow, const Field& g, int side, double time) {
  const Wall* wall = wall_at(flow.problem(), side);
  if (wall == nullptr || wall->accommodation == 0) return 0;
  const int point = side * (g.points() - 1),
            next = std::clamp(point + 1 - 2 * side, 0, g.points() - 1);
  const auto local = [&](int at) {
    return flow.scaling().to_user(equilibrium(invariants(flow.basis(), g[at])));
  };
  const double temperature = local(point).temperature, chi = wall->accommodation;
  const double jump =
      std::log(temperature / flow.wall_state(side, time).temperature) * chi / (2 - chi);
  if (std::max(std::abs(jump), std::abs(std::log(temperature / local(next).temperature))) < 0.2) {
    return 0;
  }
  return flow.grid().weight(point) * flow.scaling().length /
         flow.gas().mean_free_path(local(point));
}

// In a steady flow the energy flux of the gas is everywhere the scheme's flux through an end; what
// differs was carried by the scheme's own diffusion. Returns the largest difference over the
// largest flux by conduction and friction. The enthalpy that goes with a difference in mass flux is
// left out, since in a dense gas the least noise in the velocity would swamp the rest.
double flux_defect(const Flow& flow, const Field& g) {
  const Invariants through = invariants(flow.basis(), flow.streaming().end_flux(0));
  std::vector<double> carried(g.stride());
  double defect = 0, largest = 0;
  for (int point = 0; point < g.points(); ++point) {
    for (int j = 0; j < g.stride(); ++j) carried[j] = flow.streaming().speeds()[j] * g[point][j];
    const Invariants flux = invariants(flow.basis(), carried.data());
    const auto [state, stress, heat] = moments(flow.basis(), g[point]);
    const double enthalpy = invariants(state)[4] / state.rho + state.theta;
    defect = std::max(defect, std::abs(flux[4] - through[4] - enthalpy * (flux[0] - through[0])));
    largest = std::max(largest, std::abs(heat[0]) + std::hypot(stress[0], stress[1], stress[2]) *
                                                        std::sqrt(state.theta));
  }
  // A gas this near equilibrium is as uniform as the tolerance made it.
  return largest < 1e-9 ? 0 : defect / largest;
}

}  // namespace

void inspect_mesh(const Flow& flow, const Field& g, double time, Warnings& warnings) {
  const Problem& problem = flow.problem();
  const char* advice = problem.domain && problem.domain->spacing == Spacing::uniform
                           ? "use more cells, or domain.spacing refined"
                           : "use more cells";
  const double spacing = std::max(wall_spacing(flow, g, 0, time), wall_spacing(flow, g, 1, time));
  if (spacing > 1) {
    warnings.push_back(
        fmt::format("domain.cells: the gas changes steeply at a wall, where the points are {:.2g} "
                    "free paths apart, so the fluxes there may be far off; {}",
                    spacing, advice));
    return;
  }
  const bool driven =
      between_walls(problem) || std::holds_alternative<SteadyShock>(problem.initial);
  if (problem.solve.method == Method::transient || !driven) return;
  const double defect = flux_defect(flow, g);
  if (defect > 0.015) {
    warnings.push_back(
        fmt::format("domain.cells: the energy flux should be uniform, but varies by {:.2g}% of the "
                    "heat flux, and the result may be off by more; {}",
                    100 * defect, advice));
  }
}

}  // namespace burnett
