#include "slab/symptoms.hpp"

#include <cmath>

namespace burnett::slab {
namespace {

physics::Maxwellian local_state(const Flow& flow, const double* g) {
  return velocity::equilibrium(velocity::invariants(flow.basis(), g));
}

WallLayer wall_layer(const Flow& flow, const numerics::Field& g, int side, double time) {
  const physics::Wall* wall = flow.setup().wall(side);
  if (wall == nullptr || wall->accommodation() == 0) return {};
  const int point = side * (g.points() - 1),
            next = std::clamp(point + 1 - 2 * side, 0, g.points() - 1);
  const physics::GasState edge = flow.scaling().to_user(local_state(flow, g[point])),
                          inner = flow.scaling().to_user(local_state(flow, g[next]));
  const double chi = wall->accommodation();
  const double jump =
      std::log(edge.temperature / flow.wall_state(side, time).temperature) * chi / (2 - chi);
  return {std::max(std::abs(jump), std::abs(std::log(edge.temperature / inner.temperature))),
          flow.grid().weight(point) * flow.scaling().length / flow.gas().mean_free_path(edge)};
}

// The enthalpy that goes with a difference in mass flux is left out, since in a dense gas the least
// noise in the velocity would swamp the rest.
void measure_fluxes(const Flow& flow, const numerics::Field& g, Symptoms& found) {
  const velocity::Invariants through =
      velocity::invariants(flow.basis(), flow.streaming().end_flux(0));
  std::vector<double> carried(g.stride());
  double defect = 0, largest = 0;
  for (int point = 0; point < g.points(); ++point) {
    for (int j = 0; j < g.stride(); ++j) carried[j] = flow.streaming().speeds()[j] * g[point][j];
    const velocity::Invariants flux = velocity::invariants(flow.basis(), carried.data());
    const auto [state, stress, heat] = velocity::moments(flow.basis(), g[point]);
    const double enthalpy = velocity::invariants(state)[4] / state.rho + state.theta;
    defect = std::max(defect, std::abs(flux[4] - through[4] - enthalpy * (flux[0] - through[0])));
    largest = std::max(largest, std::abs(heat[0]) + std::hypot(stress[0], stress[1], stress[2]) *
                                                        std::sqrt(state.theta));
  }
  // A gas this near equilibrium is as uniform as the tolerance made it.
  if (largest < 1e-9) return;
  found.flux_defect = defect / largest;
  found.unsteadiness = std::abs(flow.net_inflow()[4]) / largest;
}

std::array<double, 2> front_gaps(const Flow& flow, const numerics::Field& g) {
  std::array<double, 2> gaps{};
  const auto* fixed = std::get_if<FixedFront>(&flow.setup().constraint);
  if (fixed == nullptr) return gaps;
  const auto& far = fixed->front.states;
  for (int side = 0; side < 2; ++side) {
    const physics::GasState near =
        flow.scaling().to_user(local_state(flow, g[side * (g.points() - 1)]));
    for (const auto quantity : {&physics::GasState::density, &physics::GasState::temperature}) {
      const double jump = far[1].*quantity - far[0].*quantity;
      gaps[side] = std::max(gaps[side], std::abs((near.*quantity - far[side].*quantity) / jump));
    }
  }
  return gaps;
}

}  // namespace

Symptoms find_symptoms(const Flow& flow, const numerics::Field& g, double time) {
  Symptoms found{true,
                 0,
                 0,
                 largest_spill(flow, g),
                 {wall_layer(flow, g, 0, time), wall_layer(flow, g, 1, time)},
                 0,
                 0,
                 front_gaps(flow, g)};
  measure_fluxes(flow, g, found);
  for (int point = 0; point < g.points(); ++point) {
    const physics::Maxwellian local = local_state(flow, g[point]);
    found.positive = found.positive && local.rho > 0 && local.theta > 0;
    found.clamped += collision::is_clamped(local) ? 1 : 0;
    found.hottest = std::max(found.hottest, local.theta * flow.scaling().temperature);
  }
  return found;
}

double largest_spill(const Flow& flow, const numerics::Field& g) {
  double largest = 0;
  for (int point = 0; point < g.points(); ++point) {
    const double spill = velocity::top_degree_share(flow.basis(), g[point]);
    if (std::isnan(spill)) return spill;
    largest = std::max(largest, spill);
  }
  return largest;
}

bool is_sound(const Profile& profile) {
  return std::ranges::all_of(profile, [](const ProfileRow& row) {
    return row[column::rho] > 0 && row[column::T] > 0 &&
           std::ranges::all_of(row, [](double value) { return std::isfinite(value); });
  });
}

}  // namespace burnett::slab
