#include "plane_output/result.hpp"

namespace burnett::plane_output {

std::vector<double> columns_of(const plane::Gas& gas) {
  std::vector<double> columns = {
      gas.rho,         gas.velocity[0],  gas.velocity[1],  gas.velocity[2],  gas.T,
      gas.p,           gas.stress[0][0], gas.stress[0][1], gas.stress[1][1], gas.heat_flux[0],
      gas.heat_flux[1]};
  for (const plane::Gas::Species& one : gas.species)
    columns.insert(columns.end(),
                   {one.rho, one.velocity[0], one.velocity[1], one.velocity[2], one.T});
  return columns;
}

// With no places, it is at the points of the scheme.
std::vector<ProfileRow> profile_of(const plane::Setup& setup, const plane::Solution& solution,
                                   const std::vector<Point>& places) {
  std::vector<ProfileRow> rows;
  if (places.empty()) {
    rows.reserve(solution.grid->size());
    for (int p = 0; p < solution.grid->size(); ++p) {
      rows.push_back({solution.grid->points()[p].place,
                      plane::gas_of(setup, solution.modes, solution.moments.at(p))});
    }
    return rows;
  }
  const plane::Locator locator(*solution.grid);
  rows.reserve(places.size());
  for (const Point place : places)
    rows.push_back({place, plane::gas_at(setup, solution, locator, place)});
  return rows;
}

std::vector<SurfaceRow> surface_of(const plane::Setup& setup, const plane::Solution& solution) {
  std::vector<SurfaceRow> rows;
  for (const plane::SurfaceLoad& load : plane::surface_loads(setup, solution))
    rows.push_back({solution.grid->edge_points()[rows.size()], load});
  return rows;
}

bool is_adiabatic(const plane_io::Boundary& boundary) {
  const auto* wall = std::get_if<plane_io::Wall>(&boundary.rule);
  return wall != nullptr && wall->surface.adiabatic;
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
    totals.temperature += point.length / totals.length * (load.temperature - totals.temperature);
    totals.species_flow.resize(load.species_flux.size());
    for (std::size_t a = 0; a < load.species_flux.size(); ++a)
      totals.species_flow[a] += point.length * load.species_flux[a];
  }
  return all;
}

}  // namespace burnett::plane_output
