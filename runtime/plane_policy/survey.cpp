#include "plane_policy/survey.hpp"

#include <algorithm>

#include "base/match.hpp"
#include "physics/euler.hpp"

namespace burnett::plane_policy {
namespace {

using physics::GasState;

void add_piece(const geometry::Piece& piece, std::vector<Segment>& segments) {
  if (!piece.centre) return segments.push_back({piece.from, piece.to, piece.boundary, false});
  constexpr int chords = 8;
  const Point from = piece.from - *piece.centre, to = piece.to - *piece.centre;
  const auto place = [&](int k) {
    const double angle = std::atan2(cross(to, from), dot(from, to)) * k / chords;
    return *piece.centre + std::cos(angle) * from + std::sin(angle) * right_of(from);
  };
  for (int k = 0; k < chords; ++k)
    segments.push_back({place(k), place(k + 1), piece.boundary, true});
}

std::vector<Segment> segments_of(const plane_io::Problem& problem) {
  std::vector<Segment> segments;
  base::match(
      problem.domain,
      [&](const plane_io::CutBox& cut) {
        for (const auto& loop : cut.outline) {
          for (const geometry::Piece& piece : loop) add_piece(piece, segments);
        }
      },
      [&](const plane_io::MeshFile& file) {
        for (const geometry::BoundaryEdge& edge : file.mesh->edges) {
          const Point from = file.mesh->vertices[edge.from], to = file.mesh->vertices[edge.to];
          segments.push_back(
              {from, to, edge.boundary, length(edge.bulge) > 1e-6 * length(to - from)});
        }
      });
  return segments;
}

void widen(geometry::Box& box, Point place) {
  box = {{std::min(box.low.x, place.x), std::min(box.low.y, place.y)},
         {std::max(box.high.x, place.x), std::max(box.high.y, place.y)}};
}

constexpr geometry::Box nowhere{{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};

// A cavity's side, twice a channel's width, or the bodies' size.
double flow_length(const plane_io::Problem& problem, const Survey& survey) {
  double area = 0, perimeter = 0;
  geometry::Box walls = nowhere;
  for (const Segment& segment : survey.segments) {
    area += cross(segment.from - survey.extent.low, segment.to - segment.from) / 2;
    if (!std::holds_alternative<plane_io::Wall>(problem.boundaries[segment.boundary].rule))
      continue;
    perimeter += length(segment.to - segment.from);
    widen(walls, segment.from);
    widen(walls, segment.to);
  }
  const geometry::Box& box = perimeter > 0 ? walls : survey.extent;
  const double size = std::max(box.high.x - box.low.x, box.high.y - box.low.y);
  return perimeter > 0 ? std::min(size, 4 * area / perimeter) : size;
}

double distance(const physics::Vector3& a, const physics::Vector3& b) {
  return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

// Mirrors and periodic sides emit nothing of their own.
bool has_jumps(const plane_io::Problem& problem, const Survey& survey) {
  const auto emitted = [&](const Segment& segment, Point place) -> std::optional<GasState> {
    const plane_io::Boundary& boundary = problem.boundaries[segment.boundary];
    if (const plane_io::Wall* wall = diffuse_wall(boundary))
      return GasState{0, survey.temperature_of(*wall, place), wall->velocity_at(place)};
    if (const auto* inflow = std::get_if<cases::Inflow>(&boundary.rule)) return inflow->state;
    if (const auto* opening = std::get_if<plane_io::Opening>(&boundary.rule))
      return opening->reservoir;
    return std::nullopt;
  };
  std::map<std::array<double, 2>, const Segment*> starting_at;
  for (const Segment& segment : survey.segments)
    starting_at[{segment.from.x, segment.from.y}] = &segment;
  return std::ranges::any_of(survey.segments, [&](const Segment& segment) {
    const auto found = starting_at.find({segment.to.x, segment.to.y});
    if (found == starting_at.end()) return false;
    const Segment& next = *found->second;
    const auto before = emitted(segment, segment.to), after = emitted(next, segment.to);
    const double turn = cross(unit(segment.to - segment.from), unit(next.to - next.from));
    return before && after && (before != after || turn < -0.5);
  });
}

// Whether something stands in a stream's way.
bool is_met(const plane_io::Problem& problem, const Survey& survey, const GasState& stream) {
  const Point u{stream.velocity[0], stream.velocity[1]};
  return survey.streams.size() > 1 ||
         std::ranges::any_of(survey.segments, [&](const Segment& segment) {
           const plane_io::Boundary& boundary = problem.boundaries[segment.boundary];
           return diffuse_wall(boundary) != nullptr ||
                  (is_specular(boundary) &&
                   std::abs(cross(u, unit(segment.to - segment.from))) > 1e-3 * length(u));
         });
}

// A stream that comes to rest gains u^2 / 5 in theta. Between walls that slide past each other at
// u, the gas gains up to u^2 / 12 if it is thin, and u^2 / 30 if it is dense.
void add_heated_states(const plane_io::Problem& problem, Survey& survey) {
  survey.mach = 0;
  for (const GasState& stream : survey.streams) {
    const double speed = std::hypot(stream.velocity[0], stream.velocity[1]);
    if (survey.closed) break;
    survey.mach = std::max(survey.mach, speed / physics::sound_speed(survey.gas, stream));
    if (speed == 0 || !is_met(problem, survey, stream)) continue;
    survey.heated.push_back(
        {stream.density,
         stream.temperature + survey.gas.like(stream).temperature(speed * speed / 5),
         {0, 0, stream.velocity[2]},
         stream.fractions});
  }
  std::vector<GasState> rubbing = survey.walls;
  for (GasState stream : survey.streams) {
    if (survey.closed) break;
    stream.velocity[0] = stream.velocity[1] = 0;
    rubbing.push_back(stream);
  }
  std::vector<GasState> rubbed;
  for (const GasState& a : rubbing) {
    for (const GasState& b : survey.walls) {
      const double speed = distance(a.velocity, b.velocity);
      survey.mach = std::max(survey.mach, speed / 2 / physics::sound_speed(survey.gas, b));
      GasState gas{a.density,
                   (a.temperature + b.temperature) / 2 + survey.gas.temperature(speed * speed / 12),
                   {}};
      for (int k = 0; k < 3; ++k) gas.velocity[k] = (a.velocity[k] + b.velocity[k]) / 2;
      if (speed > 0) rubbed.push_back(gas);
    }
  }
  if (!rubbed.empty())
    survey.heated.push_back(std::ranges::max(rubbed, {}, &GasState::temperature));
}

}  // namespace

const plane_io::Wall* diffuse_wall(const plane_io::Boundary& boundary) {
  const auto* wall = std::get_if<plane_io::Wall>(&boundary.rule);
  return wall != nullptr && wall->surface.accommodation() > 0 ? wall : nullptr;
}

bool is_specular(const plane_io::Boundary& boundary) {
  const auto* wall = std::get_if<plane_io::Wall>(&boundary.rule);
  return wall != nullptr ? wall->surface.accommodation() < 1 : boundary.is<cases::Mirror>();
}

Survey::Survey(const plane_io::Problem& problem, const physics::GasTables& tables)
    : gas(problem.gas, tables), segments(segments_of(problem)), extent(nowhere) {
  for (const Segment& segment : segments) widen(extent, segment.from);
  add_given_states(problem, *this);
  add_heated_states(problem, *this);
  length = flow_length(problem, *this);
  if (problem.acceleration != physics::Vector3{}) add_forced_state(problem, *this);
  has_jumps = plane_policy::has_jumps(problem, *this);

  const std::vector<GasState> all = all_states();
  moves_along_z =
      problem.acceleration[2] != 0 || std::ranges::any_of(all, [&](const GasState& state) {
        return state.velocity[2] != problem.initial.velocity[2];
      });
  const double hottest = std::ranges::max(all, {}, &GasState::temperature).temperature;
  const double coldest =
      walls.empty() ? hottest : std::ranges::min(walls, {}, &GasState::temperature).temperature;
  heat_ratio = hottest / coldest;

  // The pressure of the stream, with its ram, bears on the coldest wall.
  free_path = wall_free_path = HUGE_VAL;
  for (const GasState& stream : streams) {
    free_path = std::min(free_path, gas.mean_free_path(stream));
    const double speed = closed ? 0 : std::hypot(stream.velocity[0], stream.velocity[1]);
    const double push =
        closed ? (hottest + coldest) / 2
               : stream.temperature + gas.like(stream).temperature(0.9 * speed * speed);
    wall_free_path = std::min(
        wall_free_path,
        gas.mean_free_path({stream.density * push / coldest, coldest, {}, stream.fractions}));
  }
}

double Survey::heaviest() const {
  return std::ranges::max(components, {}, &physics::Component::mass).mass;
}

double Survey::temperature_of(const plane_io::Wall& wall, Point place) const {
  return wall.surface.adiabatic ? adiabatic_temperature : wall.temperature.at(place);
}

std::vector<GasState> Survey::all_states() const {
  std::vector<GasState> all = streams;
  all.insert(all.end(), walls.begin(), walls.end());
  all.insert(all.end(), heated.begin(), heated.end());
  return all;
}

}  // namespace burnett::plane_policy
