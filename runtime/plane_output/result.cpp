#include "plane_output/result.hpp"

namespace burnett::plane_output {

std::array<double, gas_columns> columns_of(const plane::Gas& gas) {
  return {gas.rho,         gas.velocity[0],  gas.velocity[1],  gas.velocity[2],  gas.T,
          gas.p,           gas.stress[0][0], gas.stress[0][1], gas.stress[1][1], gas.heat_flux[0],
          gas.heat_flux[1]};
}

// With no places, it is at the points of the scheme.
std::vector<ProfileRow> profile_of(const plane::Units& units, const plane::Solution& solution,
                                   const std::vector<Point>& places) {
  std::vector<ProfileRow> rows;
  if (places.empty()) {
    rows.reserve(solution.grid->size());
    for (int p = 0; p < solution.grid->size(); ++p) {
      rows.push_back({solution.grid->points()[p].place,
                      plane::gas_of(units, solution.modes, solution.moments.at(p))});
    }
    return rows;
  }
  const plane::Locator locator(*solution.grid);
  rows.reserve(places.size());
  for (const Point place : places)
    rows.push_back({place, plane::gas_at(units, solution, locator, place)});
  return rows;
}

std::vector<SurfaceRow> surface_of(const plane::Setup& setup, const plane::Solution& solution) {
  std::vector<SurfaceRow> rows;
  for (const plane::SurfaceLoad& load : plane::surface_loads(setup, solution))
    rows.push_back({solution.grid->edge_points()[rows.size()], load});
  return rows;
}

std::vector<Totals> totals_of(const std::vector<SurfaceRow>& surface) {
  std::vector<Totals> all;
  for (const auto& [point, load] : surface) {
    if (all.empty() || all.back().boundary != point.boundary) all.push_back({point.boundary});
    Totals& totals = all.back();
    totals.length += point.length;
    for (int k = 0; k < 3; ++k) totals.force[k] += point.length * load.force[k];
    totals.heat += point.length * load.heat_flux;
    totals.mass_flow += point.length * load.mass_flux;
    totals.energy += point.length * load.energy_flux;
  }
  return all;
}

}  // namespace burnett::plane_output
