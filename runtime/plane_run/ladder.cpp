#include "plane_run/ladder.hpp"

#include "burnett/error.hpp"
#include "numerics/lagrange.hpp"
#include "plane_policy/tuning.hpp"
#include "plane_run/comparison.hpp"

namespace burnett::plane_run {
namespace {

namespace source = cases::source;
using plane_policy::coarser;

// A higher degree may bring more nodes along.
std::optional<int> source_between(const Resolution& from, const Resolution& to) {
  const bool same_space = from.degree == to.degree && from.refinement == to.refinement,
             same_nodes = from.speeds == to.speeds && from.angles == to.angles;
  if (from.M0 != to.M0) return same_space ? std::optional<int>(source::M0) : std::nullopt;
  if (same_space) return same_nodes ? std::nullopt : std::optional<int>(source::velocity);
  const bool one_step = to.degree - from.degree + to.refinement - from.refinement == 1;
  return same_nodes && one_step ? std::optional<int>(source::space) : std::nullopt;
}

Resolution on_mesh_of(const Resolution& mesh, Resolution rest) {
  rest.degree = mesh.degree;
  rest.refinement = mesh.refinement;
  return rest;
}

// The root of the summed squares of the walls' loads' jumps, from one edge to the next. Corners are
// left out. Only the ratio of two such figures means anything.
void add_jumps_of_loads(const plane_io::Problem& problem, const Solved& solved,
                        plane_policy::Differences& jumps) {
  using Load = plane::SurfaceLoad;
  const std::vector<plane_output::SurfaceRow> rows =
      plane_output::surface_of(solved.setup, solved.steady.solution);
  const std::vector<double> start =
      numerics::lagrange_weights(solved.setup.grid->element(0).side_rule.nodes, 0);
  std::size_t column = plane_output::gas_columns;
  for (double Load::*load : {&Load::pressure, &Load::shear, &Load::heat_flux}) {
    double squares = 0;
    for (std::size_t first = start.size(); first < rows.size(); first += start.size()) {
      const plane::EdgePoint &before = rows[first - 1].point, &after = rows[first].point;
      if (before.boundary != after.boundary ||
          !problem.boundaries[after.boundary].is<plane_io::Wall>() ||
          dot(before.normal, after.normal) < 0.9 ||
          length(after.place - before.place) > before.length + after.length)
        continue;
      double jump = 0;
      for (std::size_t g = 0; g < start.size(); ++g)
        jump += start[g] * (rows[first + g].load.*load - rows[first - 1 - g].load.*load);
      squares += jump * jump;
    }
    jumps[column++] = std::sqrt(squares);
  }
}

}  // namespace

plane_policy::Step Ladder::step_between(int source, const Solved& coarse,
                                        const Solved& fine) const {
  const Comparison comparison(problem_, fine);
  plane_policy::Step step{source, coarse.resolution, fine.resolution, comparison.from(coarse), {},
                          {}};
  if (step.from.degree != step.to.degree) {
    step.jumps_before = comparison.jumps(coarse);
    step.jumps_after = comparison.jumps(fine);
    // A corner's error reaches along the walls, and their jumps do not show it.
    if (!job_.survey.has_jumps && !job_.survey.has_vacuum) {
      add_jumps_of_loads(problem_, coarse, step.jumps_before);
      add_jumps_of_loads(problem_, fine, step.jumps_after);
    }
  }
  return step;
}

void Ladder::measure(const Solved& coarse, const Solved& fine) {
  const std::optional<int> source = source_between(coarse.resolution, fine.resolution);
  if (source && coarse.converged() && fine.converged() &&
      coarse.setup.tolerance < plane_policy::rough_tolerance)
    parts_[*source] = plane_policy::part_after(step_between(*source, coarse, fine));
}

// A finer mesh shows more of the rays.
void Ladder::follow(const Solved& last, const Solved& next) {
  const std::optional<int> moved = source_between(last.resolution, next.resolution);
  if (!moved) parts_ = {};
  if (moved) parts_[*moved].clear();
  if (moved == source::space && plane_policy::may_show_rays(job_.survey))
    parts_[source::velocity].clear();
  measure(last, next);
}

// False if there is no going on.
bool Ladder::go_to(const Resolution& next, Solved& solved) try {
  Solved found = solver_.solve_aside(next, solved.if_usable(),
                                     plane_policy::hopeful_tolerance(problem_.settings.accuracy));
  const bool converged = found.converged();
  if (found.is_usable() || found.interrupted()) solved = std::move(found);
  return converged;
} catch (const InputError&) {
  return false;  // its nodes are too few
}

bool Ladder::has_room_for(const Resolution& next, const Resolution& first) const try {
  checked_figures(job_, next);
  return plane_policy::obstacle_to(next, first, job_.mesh->cells.size(), job_.tables).empty();
} catch (const Error&) {
  return false;
}

bool Ladder::step_to(const Resolution& next, Solved& solved) {
  const Solved before = solved;
  if (!go_to(next, solved)) return false;
  measure(before, solved);
  return true;
}

// The error of M0 is the model's, and hardly depends on the mesh. A step that needs more nodes
// would mix their error into it, and is left to the refinement.
bool Ladder::choose_degree(Resolution& target, Solved& solved) {
  const Resolution first = target, least_mesh = {0, 0, 0, 1, 0};
  const Resolution all = on_mesh_of(least_mesh, target), fewer = coarser(all, source::velocity);
  const Resolution low = nodes_last(target) ? fewer : all;
  if (!go_to(coarser(fewer, source::M0), solved)) return false;
  for (const Resolution& rung : {coarser(low, source::M0), low}) {
    if (rung != solved.resolution && !step_to(rung, solved)) return false;
  }

  const auto is_large = [&](const plane_policy::Differences& part) {
    return plane_policy::needs_a_step(problem_.settings.accuracy,
                                      plane_io::judged_columns_of(problem_.gas), part);
  };
  while (is_large(parts_[source::M0])) {
    const Resolution next = plane_policy::finer(solved.resolution, source::M0),
                     raised = plane_policy::finer(target, source::M0);
    if (raised.M0 == target.M0 || next.speeds != low.speeds || next.angles != low.angles ||
        !has_room_for(raised, first))
      break;
    Solved before = solved;
    if (!go_to(next, solved)) return false;
    const plane_policy::Step step = step_between(source::M0, before, solved);
    if (parts_[source::M0] = plane_policy::part_before(step); !is_large(parts_[source::M0])) {
      solved = std::move(before);
      break;
    }
    parts_[source::M0] = plane_policy::part_after(step);
    target = raised;
  }
  return true;
}

// Where rays may show, the nodes are judged on the result's own mesh.
bool Ladder::nodes_last(const Resolution& target) const {
  return plane_policy::may_show_rays(job_.survey) || coarser(target, source::space) == target;
}

Solved Ladder::climb(Solved rough) {
  Solved solved = std::move(rough);
  Resolution target = plane_policy::resolution_of(problem_);
  bool going = choose_degree(target, solved);
  const Resolution top = nodes_last(target) ? coarser(target, source::velocity) : target;
  const Resolution below = coarser(top, source::space);
  if (going && below != solved.resolution && below != target) going = go_to(below, solved);
  if (going && top != solved.resolution && top != target) step_to(top, solved);
  if (target.M0 > job_.table.degree()) job_.table = job_.tables(target.M0);
  job_.figures = checked_figures(job_, target);
  plane_policy::set_resolution(problem_, target);
  return solved;
}

}  // namespace burnett::plane_run
