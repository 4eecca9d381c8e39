// The rules between the keys of a planar case.
#include "case/consistency.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "burnett/error.hpp"
#include "case/named_states.hpp"
#include "geometry/piece_index.hpp"
#include "geometry/pieces.hpp"
#include "plane_io/case_sections.hpp"

namespace burnett::plane_io {
namespace {

using geometry::Piece;
using geometry::Point;

// At both ends of each piece or edge. A side that bodies cover has none.
std::vector<Tangent> tangents_of(const Problem& problem) {
  std::vector<Tangent> tangents;
  if (const auto* file = std::get_if<MeshFile>(&problem.domain)) {
    for (const geometry::BoundaryEdge& edge : file->mesh->edges) {
      const Point from = file->mesh->vertices[edge.from], to = file->mesh->vertices[edge.to];
      tangents.push_back(
          {&problem.boundaries[edge.boundary], from, unit(to - from + 4 * edge.bulge)});
      tangents.push_back(
          {&problem.boundaries[edge.boundary], to, unit(to - from - 4 * edge.bulge)});
    }
    return tangents;
  }
  for (const auto& loop : std::get<CutBox>(problem.domain).outline) {
    for (const Piece& piece : loop) {
      for (const Point end : {piece.from, piece.to}) {
        tangents.push_back({&problem.boundaries[piece.boundary], end, direction_at(end, piece)});
      }
    }
  }
  return tangents;
}

void check_sliding(const std::vector<Tangent>& tangents) {
  for (const Tangent& tangent : tangents) {
    const auto* wall = std::get_if<Wall>(&tangent.boundary->rule);
    if (!wall || !tangent.is_crossed_by(wall->velocity)) continue;
    refuse(*tangent.boundary, ".velocity",
           fmt::format("must lie along the wall everywhere, but at {} the wall runs along {}. To "
                       "move a body, move the gas instead; to turn a circle, use spin",
                       shown(tangent.place), shown(tangent.direction)));
  }
}

// The ends of the stretches of a side that no body covers, in order.
std::vector<double> open_stretches(const CutBox& domain, int side) {
  std::vector<double> ends;
  for (const Piece& piece : domain.outline.front()) {
    if (piece.boundary != side) continue;
    for (const Point end : {piece.from, piece.to}) ends.push_back(side < 2 ? end.y : end.x);
  }
  std::ranges::sort(ends);
  return ends;
}

std::string stretches_text(const std::vector<double>& ends) {
  std::string text;
  for (std::size_t k = 0; k < std::min<std::size_t>(ends.size(), 16); k += 2) {
    text += fmt::format("{}[{:.9g}, {:.9g}]", k == 0 ? "" : ", ", ends[k], ends[k + 1]);
  }
  return text.empty() ? "nowhere" : "over " + text;
}

void check_periodic(const Problem& problem, const CutBox& domain) {
  for (int side = 0; side < 4; ++side) {
    const Boundary &own = problem.boundaries[side], &opposite = problem.boundaries[side ^ 1];
    if (!opposite.is<walls::Periodic>()) continue;
    if (!own.is<walls::Periodic>()) {
      refuse(own, "",
             fmt::format("must have the type \"periodic\", because {} has", opposite.name));
    }
    const std::vector<double> here = open_stretches(domain, side),
                              there = open_stretches(domain, side ^ 1);
    const auto same = [&](double a, double b) {
      return std::abs(a - b) <= tolerance_in(domain.box);
    };
    if (std::ranges::equal(here, there, same)) continue;
    refuse(own, "",
           fmt::format("is open {}, but {} {}; bodies must cover periodic sides alike",
                       stretches_text(here), opposite.name, stretches_text(there)));
  }
}

void check_probes(const Problem& problem, const CutBox& domain) {
  if (problem.settings.at.empty()) return;
  const geometry::Box& box = domain.box;
  const double slack = 1e-6 * extent(box);  // for a place on a surface, typed to a few digits
  const geometry::PieceIndex index(domain.outline);
  for (std::size_t p = 0; p < problem.settings.at.size(); ++p) {
    const Point probe = problem.settings.at[p];
    if (index.winding(probe) == 1 || index.touches(probe, slack)) continue;
    if (probe.x < box.low.x || probe.x > box.high.x || probe.y < box.low.y ||
        probe.y > box.high.y) {
      throw InputError(fmt::format("output.at[{}]: {} is outside the box from {} to {}", p,
                                   shown(probe), shown(box.low), shown(box.high)));
    }
    const Piece nearest = std::ranges::min(index.pieces(), {}, [&](const Piece& piece) {
      return piece.boundary < 4 ? HUGE_VAL : distance_to(probe, piece);
    });
    throw InputError(fmt::format("output.at[{}]: {} is inside the body \"{}\"", p, shown(probe),
                                 problem.boundaries[nearest.boundary].name));
  }
}

}  // namespace

void refuse(const Boundary& boundary, std::string_view key, std::string_view message) {
  throw InputError(
      fmt::format("{}{}: {}", io::key_path("boundaries", boundary.name), key, message));
}

cases::Problem shared_with_slab(const Problem& problem) {
  const Settings& settings = problem.settings;
  cases::Problem shared;
  shared.gas = problem.gas;
  shared.initial = cases::UniformGas{problem.initial};
  shared.collision = settings.collision;
  shared.velocity.centre = settings.centre;
  shared.velocity.temperature = settings.temperature;
  shared.solve.tolerance = settings.tolerance;
  shared.solve.max_steps = settings.max_steps;
  shared.solve.self_check = settings.self_check;
  shared.output.checkpoint_seconds = settings.checkpoint_seconds;
  return shared;
}

table::TemperatureRange temperature_span(const Problem& problem) {
  physics::SumOfStates named{{problem.initial}};
  for (const Tangent& tangent : tangents_of(problem)) {
    const auto& rule = tangent.boundary->rule;
    if (const auto* inflow = std::get_if<cases::Inflow>(&rule))
      named.parts.push_back(inflow->state.value());
    if (const auto* opening = std::get_if<Opening>(&rule))
      named.parts.push_back(opening->reservoir);
    if (const auto* wall = std::get_if<Wall>(&rule)) {
      named.parts.push_back({problem.initial.density, wall->temperature.at(tangent.place),
                             wall->velocity_at(tangent.place), problem.initial.fractions});
    }
  }
  for (const Boundary& boundary : problem.boundaries) {
    const auto* wall = std::get_if<Wall>(&boundary.rule);
    if (wall == nullptr) continue;
    const auto [cold, hot] = std::ranges::minmax(wall->temperature.values);
    for (const double temperature : {cold, hot})
      named.parts.push_back({problem.initial.density, temperature, {}, problem.initial.fractions});
  }
  cases::Problem shared = shared_with_slab(problem);
  shared.initial = std::move(named);
  return cases::temperature_span(shared);
}

void check_consistency(const Problem& problem) {
  base::Diagnostics none;
  cases::check_consistency(shared_with_slab(problem), none);
  if (const auto* domain = std::get_if<CutBox>(&problem.domain)) {
    check_periodic(problem, *domain);
    check_probes(problem, *domain);
  }
  const std::vector<Tangent> tangents = tangents_of(problem);
  check_sliding(tangents);
  check_steady_state(problem, tangents);
}

}  // namespace burnett::plane_io
