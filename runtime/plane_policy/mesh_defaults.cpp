#include "plane_policy/mesh_defaults.hpp"

#include <algorithm>
#include <numbers>

#include "geometry/box_mesh.hpp"
#include "geometry/wall_layers.hpp"
#include "plane_io/mesher.hpp"

namespace burnett::plane_policy {
namespace {

using geometry::AxisLimit;
using geometry::SizeLimit;

double along(int axis, Point place) {
  return axis == 0 ? place.x : place.y;
}

bool is_periodic(const plane_io::Problem& problem, int axis) {
  return std::holds_alternative<walls::Periodic>(problem.boundaries[2 * axis].rule);
}

// The cells beside a wall. f has a kink there, which counts for less the hotter the gas is.
double wall_cell(const Survey& survey) {
  return std::min(0.3 * std::max(survey.heat_ratio / 1.5, 1.0) * survey.wall_free_path,
                  survey.length / 50);
}

// Where a wall's temperature is steep, a cell may span only a part of its range.
std::vector<AxisLimit> temperature_limits(const plane_io::WallTemperature& table, double least) {
  const auto [cold, hot] = std::ranges::minmax(table.values);
  std::vector<AxisLimit> limits;
  for (std::size_t i = 0; i + 1 < table.values.size(); ++i) {
    const double from = table.positions[i], to = table.positions[i + 1];
    const double rise = std::abs(table.values[i + 1] - table.values[i]);
    if (rise > 0)
      limits.push_back({from, to, std::max(0.3 * (hot - cold) / rise * (to - from), least)});
  }
  return limits;
}

// Whether f jumps at this side of a box.
bool has_layer(const plane_io::Problem& problem, const Survey& survey, int side) {
  const auto& rule = problem.boundaries[side].rule;
  if (std::holds_alternative<cases::Inflow>(rule))
    return survey.streams.size() > 1 || survey.has_vacuum || !survey.walls.empty();
  return std::holds_alternative<cases::Vacuum>(rule) ||
         std::holds_alternative<plane_io::Opening>(rule) ||
         diffuse_wall(problem.boundaries[side]) != nullptr;
}

std::vector<double> box_axis(const plane_io::Problem& problem, const Survey& survey,
                             const geometry::Box& box, int axis) {
  const double low = along(axis, box.low), high = along(axis, box.high);
  std::vector<AxisLimit> limits;
  if (has_layer(problem, survey, 2 * axis)) limits.push_back({low, low, wall_cell(survey)});
  if (has_layer(problem, survey, 2 * axis + 1)) limits.push_back({high, high, wall_cell(survey)});
  for (const plane_io::Boundary& boundary : problem.boundaries) {
    const plane_io::Wall* wall = diffuse_wall(boundary);
    if (wall == nullptr || wall->temperature.axis != axis) continue;
    for (const AxisLimit& limit : temperature_limits(wall->temperature, wall_cell(survey)))
      limits.push_back(limit);
  }
  const bool uniform = limits.empty() && (survey.closed || survey.mach < 1);
  double largest = (high - low) / (uniform ? 2 : 6);
  if (!uniform && !survey.closed && survey.mach > 1)
    largest = std::clamp(2.5 * survey.free_path, (high - low) / 60, largest);
  if (problem.acceleration[axis] != 0)
    largest = std::clamp(survey.scale_height / 2, (high - low) / 60, largest);
  return geometry::graded_axis(low, high, limits, 2.2, largest);
}

constexpr double layer_share = 0.3;

// The edge of a curved wall is short enough for its bulge to fit in the thinnest layer.
double arc_size(double radius, const Survey& survey) {
  return std::min(0.25 * radius,
                  std::max(std::sqrt(3 * radius * wall_cell(survey)), 0.04 * radius));
}

// The loads on a curved wall change faster along it than the gas beside it does. Shorter edges
// there cost a run that is asked for them far less than halving every cell would.
double arc_share(const plane_io::Problem& problem) {
  const auto& accuracy = problem.settings.accuracy;
  return accuracy.contains("pressure") || accuracy.contains("shear") ||
                 accuracy.contains("heat_flux")
             ? 0.7
             : 1;
}

// From a convex corner to the nearest boundary that faces it, as across a slit.
double gap_at(const Survey& survey, const geometry::Piece& before, const geometry::Piece& after) {
  const Point corner = before.to,
              outwards = unit(unit(before.to - before.from) - unit(after.to - after.from));
  double least = HUGE_VAL;
  for (const Segment& segment : survey.segments) {
    const Point way = segment.to - segment.from;
    const double t = std::clamp(dot(corner - segment.from, way) / dot(way, way), 0.0, 1.0);
    const Point gap = segment.from + t * way - corner;
    if (dot(gap, outwards) > 1e-6 * survey.length) least = std::min(least, length(gap));
  }
  return least;
}

// Sharp corners shed fans and wakes. The corners of a polygon that stands for a curve do not.
void add_body_limits(const plane_io::Problem& problem, const Survey& survey,
                     const std::vector<geometry::Piece>& loop, std::vector<SizeLimit>& limits) {
  const double corner_size =
      std::clamp(0.3 * survey.free_path, survey.length / 100, survey.length / 30);
  const bool has_opening =
      std::ranges::any_of(problem.boundaries, &plane_io::Boundary::is<plane_io::Opening>);
  for (std::size_t i = 0; i < loop.size(); ++i) {
    const geometry::Piece &piece = loop[i], &next = loop[(i + 1) % loop.size()];
    const plane_io::Boundary &own = problem.boundaries[piece.boundary],
                             &other = problem.boundaries[next.boundary];
    const bool walled = std::holds_alternative<plane_io::Wall>(own.rule) ||
                        std::holds_alternative<plane_io::Wall>(other.rule);
    const bool on_body = std::max(piece.boundary, next.boundary) >= std::ssize(geometry::box_sides);
    const bool both_walls = diffuse_wall(own) != nullptr && diffuse_wall(other) != nullptr;
    if (piece.centre || next.centre || !(walled || on_body)) continue;
    const Point before = unit(piece.to - piece.from), after = unit(next.to - next.from);
    const bool convex = cross(before, after) < 0;
    const bool mirrored =
        is_specular(own) != is_specular(other) && std::abs(dot(before, after)) < 0.3;
    if (!mirrored && (piece.boundary != next.boundary ? on_body || both_walls
                                                      : convex && dot(before, after) < 0.85))
      limits.push_back({piece.to, piece.to,
                        convex && has_opening
                            ? std::min(corner_size, gap_at(survey, piece, next) / 8)
                            : corner_size});
  }
}

geometry::Sizes sizes_around_bodies(const plane_io::Problem& problem, const Survey& survey,
                                    const plane_io::CutBox& cut) {
  const Point extent = cut.box.high - cut.box.low;
  geometry::Sizes sizes{{}, 0.4, std::max(std::sqrt(extent.x * extent.y) / 5, survey.length / 6)};
  sizes.largest = std::clamp(survey.scale_height / 2, sizes.largest / 8, sizes.largest);
  for (const Segment& segment : survey.segments) {
    const plane_io::Boundary& boundary = problem.boundaries[segment.boundary];
    const int body = segment.boundary - static_cast<int>(geometry::box_sides.size());
    if (segment.curved) {
      const double radius = std::get<geometry::Circle>(cut.bodies[body].shape).radius;
      sizes.limits.push_back(
          {segment.from, segment.to,
           arc_share(problem) * std::min(arc_size(radius, survey), survey.length / 6)});
    } else if (body >= 0 || diffuse_wall(boundary) != nullptr) {
      sizes.limits.push_back({segment.from, segment.to, survey.length / 6});
    }
    const plane_io::Wall* wall = diffuse_wall(boundary);
    if (wall == nullptr) continue;
    const double start = along(wall->temperature.axis, segment.from),
                 span = along(wall->temperature.axis, segment.to) - start;
    for (const AxisLimit& limit : temperature_limits(wall->temperature, survey.length / 50)) {
      const auto place = [&](double position) {
        return segment.from +
               std::clamp((position - start) / span, 0.0, 1.0) * (segment.to - segment.from);
      };
      if (span != 0 && place(limit.from) != place(limit.to))
        sizes.limits.push_back({place(limit.from), place(limit.to), limit.size});
    }
  }
  for (const auto& loop : cut.outline) add_body_limits(problem, survey, loop, sizes.limits);
  return sizes;
}

// On each wall, as many as bring its usual cell down to wall_cell().
geometry::Mesh with_wall_layers(const plane_io::Problem& problem, const Survey& survey,
                                geometry::Mesh mesh) {
  constexpr int most_layers = 4;
  std::vector<double> lengths(problem.boundaries.size()), heights(lengths);
  for (const geometry::BoundaryEdge& edge : mesh.edges) {
    const double size = length(mesh.vertices[edge.to] - mesh.vertices[edge.from]);
    lengths[edge.boundary] += size;
    heights[edge.boundary] += 0.8 * size * size;
  }
  for (int layer = 0; layer < most_layers; ++layer) {
    std::vector<bool> chosen(lengths.size());
    for (std::size_t b = 0; b < chosen.size(); ++b) {
      chosen[b] = diffuse_wall(problem.boundaries[b]) != nullptr &&
                  heights[b] * std::pow(layer_share, layer) > 1.5 * wall_cell(survey) * lengths[b];
    }
    if (std::ranges::count(chosen, true) == 0) break;
    mesh = geometry::add_wall_layer(mesh, chosen, layer_share);
  }
  return mesh;
}

}  // namespace

geometry::Mesh default_mesh(const plane_io::Problem& problem, const Survey& survey,
                            const std::vector<SizeLimit>& seen) {
  if (const auto* file = std::get_if<plane_io::MeshFile>(&problem.domain)) return *file->mesh;
  const auto& cut = std::get<plane_io::CutBox>(problem.domain);
  if (cut.bodies.empty()) {
    return geometry::box_mesh(box_axis(problem, survey, cut.box, 0),
                              box_axis(problem, survey, cut.box, 1));
  }
  geometry::Sizes sizes = sizes_around_bodies(problem, survey, cut);
  sizes.limits.insert(sizes.limits.end(), seen.begin(), seen.end());
  return with_wall_layers(
      problem, survey,
      plane_io::triangulate(cut.box, cut.outline, sizes,
                            {is_periodic(problem, 0), is_periodic(problem, 1)}));
}

}  // namespace burnett::plane_policy
