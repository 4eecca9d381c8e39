#include "plane_policy/adaptation.hpp"

#include <algorithm>

namespace burnett::plane_policy {
namespace {

// Whether supersonic gas in the cell is heated and compressed as it goes.
bool holds_shock(const plane::Setup& setup, const plane::Solution& rough, int cell) {
  const plane::Grid& grid = *rough.grid;
  std::vector<std::pair<Point, physics::Maxwellian>> states;
  for (int p = grid.first_point(cell); p < grid.first_point(cell + 1); ++p) {
    states.emplace_back(grid.points()[p].place, rough.gas(setup, p));
  }
  const auto [low, high] =
      std::ranges::minmax(states, {}, [](const auto& one) { return one.second.rho; });
  const Point u = setup.units.drift() + Point{low.second.u[0], low.second.u[1]};
  const double pressure = low.second.rho * low.second.theta, floor = 0.05 * dot(u, u);
  const double rise = (high.second.rho * high.second.theta + floor) / (pressure + floor);
  return low.second.rho > 0.5 && dot(u, u) > 5.0 / 3 * low.second.theta &&
         dot(u, high.first - low.first) > 0 && rise > 1.3;
}

double distance_from_bodies(const Survey& survey, Point place) {
  double least = HUGE_VAL;
  for (const Segment& segment : survey.segments) {
    if (segment.boundary < std::ssize(geometry::box_sides)) continue;
    const Point along = segment.to - segment.from;
    const double t = std::clamp(dot(place - segment.from, along) / dot(along, along), 0.0, 1.0);
    least = std::min(least, length(place - segment.from - t * along));
  }
  return least;
}

}  // namespace

// A shock is a few free paths thick. Far from the bodies it matters less, and may be smeared.
std::vector<geometry::SizeLimit> limits_for_shocks(const plane_io::Problem& problem,
                                                   const Survey& survey, const plane::Setup& setup,
                                                   const plane::Solution& rough,
                                                   double rarefaction) {
  const auto* cut = std::get_if<plane_io::CutBox>(&problem.domain);
  if (cut == nullptr || cut->bodies.empty() || survey.closed || survey.mach < 1) return {};
  std::vector<geometry::SizeLimit> limits;
  bool too_coarse = false;
  for (int cell = 0; cell < rough.grid->cells(); ++cell) {
    if (!holds_shock(setup, rough, cell)) continue;
    const plane::CellShape shape = rough.grid->shape(cell);
    const Point centre = shape.at({1.0 / 3, 1.0 / 3});
    const double wanted = std::max({2.5 * rarefaction * survey.free_path, survey.length / 40,
                                    0.12 * distance_from_bodies(survey, centre)});
    too_coarse |= shape.diameter() > 2 * wanted;
    // In steps, so that round-off in the solution cannot change the mesh.
    const double size =
        std::exp2(std::round(4 * std::log2(std::max(wanted, shape.diameter() / 3))) / 4);
    limits.push_back({centre, centre, size});
  }
  return too_coarse ? limits : std::vector<geometry::SizeLimit>();
}

}  // namespace burnett::plane_policy
