#include "policy/plan.hpp"

#include <cmath>

#include "base/match.hpp"
#include "physics/transport.hpp"
#include "policy/domain_defaults.hpp"
#include "policy/forcing.hpp"
#include "policy/linear_tail.hpp"
#include "policy/resolve.hpp"
#include "policy/tuning.hpp"

namespace burnett::policy {
namespace {

slab::Mesh make_mesh(const cases::Problem& problem, const Survey& survey,
                     const physics::Scaling& scaling) {
  if (!problem.domain)
    return {{-scaling.length / 2, scaling.length / 2}, 1, {}, slab::Scheme::dg, 0};
  const cases::Domain& domain = *problem.domain;
  std::vector<slab::Focus> foci;
  if (domain.spacing == cases::Spacing::refined) foci = refinement_foci(problem, survey);
  return {domain.x.value(), domain.cells.value(), foci, domain.scheme.value(),
          domain.degree.value_or(0)};
}

walls::Boundary make_end(const cases::Problem& problem, const Survey& survey, int side) {
  walls::Boundary end{side == 0 ? "left" : "right", {1.0 - 2 * side, 0, 0}, walls::Periodic{}};
  if (!problem.domain) return end;
  base::match(
      cases::boundary(problem, side).value(), [&](const physics::Wall& wall) { end.rule = wall; },
      [&](const cases::Inflow& inflow) {
        const auto* sum = std::get_if<physics::SumOfStates>(&problem.initial);
        end.rule = survey.shock && problem.solve.method == solvers::Method::steady
                       ? walls::Reservoir{{survey.shock->states[side]}}
                   : sum != nullptr && !inflow.state
                       ? walls::Reservoir{sum->parts}
                       : walls::Reservoir{{inflow.state.value_or(survey.end_states[side])}};
      },
      [&](walls::Periodic periodic) { end.rule = periodic; },
      [&](cases::Vacuum) { end.rule = walls::Reservoir{}; },
      [&](cases::Mirror) { end.rule = *cases::wall_at(problem, side); });
  return end;
}

// Between two open ends, a dense gas is near Euler's solution and a thin one near free flight.
slab::Start open_start(const cases::Problem& problem, const Survey& survey) {
  const physics::GasState left = entering_state(problem, survey.gas, 0),
                          right = entering_state(problem, survey.gas, 1);
  const physics::GasState middle = physics::riemann_state_at_rest(survey.gas, left, right);
  const auto [a, b] = problem.domain.value().x.value();
  if (middle.density == 0 || survey.gas.mean_free_path(middle) > (b - a) / 4)
    return slab::FreeFlight{};
  return physics::SumOfStates{{middle}};
}

slab::Start make_start(const cases::Problem& problem, const Survey& survey) {
  if (survey.shock && problem.solve.method == solvers::Method::steady) return *survey.shock;
  if (survey.forgets_start)
    return survey.channel ? slab::Start(*survey.channel) : open_start(problem, survey);
  return base::match(
      problem.initial,
      [](const cases::UniformGas& gas) -> slab::Start { return physics::SumOfStates{{gas.state}}; },
      [](const physics::SumOfStates& sum) -> slab::Start { return sum; },
      [](const physics::PiecewiseGas& pieces) -> slab::Start { return pieces; },
      [](const physics::GasProfile& profile) -> slab::Start { return profile; },
      [](const cases::MovingShocks& moving) -> slab::Start {
        return physics::SumOfStates{{moving.rest}};
      },
      // The paper's jump; for DG, which has no limiter, a smooth blend.
      [&](const physics::SteadyShock&) -> slab::Start {
        const slab::Front& front = survey.shock.value();
        if (problem.domain.value().scheme == slab::Scheme::dg) return front;
        return physics::PiecewiseGas{{front.position}, {front.states[0], front.states[1]}};
      });
}

// Each is solved in its own frame, where it stands and the gas flows in +x, with the expansion
// centre carried along into that frame.
std::vector<slab::TravellingShock> travelling_shocks(const cases::Problem& problem,
                                                     const Survey& survey,
                                                     const physics::GasTables& tables) {
  const auto* moving = std::get_if<cases::MovingShocks>(&problem.initial);
  if (moving == nullptr) return {};
  const physics::GasState& rest = moving->rest;
  std::vector<slab::TravellingShock> shocks;
  for (const cases::MovingShocks::Shock& shock : moving->shocks) {
    cases::Problem standing;
    standing.gas = problem.gas;
    standing.collision = problem.collision;
    standing.velocity = problem.velocity;
    standing.initial =
        physics::SteadyShock{shock.mach, rest.density, rest.temperature, rest.fractions};
    physics::Vector3& centre = standing.velocity.centre.value();
    for (int k = 0; k < 3; ++k) centre[k] -= rest.velocity[k];
    centre[0] = shock.mach * physics::sound_speed(survey.gas, rest) - shock.direction * centre[0];

    base::Diagnostics none;
    slab::Setup setup = make_plan(standing, tables, none).setup;
    // The structure is found only to a tolerance, so a run with one of the older tails repeats to
    // round-off only if the iteration takes the path that it took in release 0.1.0.
    if (problem.collision.tail != collision::Tail::fitted) setup.preconditioning.warmth = 0.3;
    setup.scaling = make_scaling(problem, survey);
    setup.scaling.centre = centre;
    setup.basis.symmetry = setup.scaling.symmetry;
    shocks.push_back(
        {shock.mach, shock.position, shock.direction, std::make_shared<slab::Setup>(setup)});
  }
  return shocks;
}

double midpoint_position(const cases::Problem& problem, const slab::Front& front) {
  return std::holds_alternative<physics::SteadyShock>(problem.initial) ? 0 : front.position;
}

slab::Constraint make_constraint(const cases::Problem& problem, const Survey& survey) {
  if (survey.shock)
    return slab::FixedFront{*survey.shock, midpoint_position(problem, *survey.shock),
                            front_pin_strength};
  return cases::between_walls(problem) ? slab::Constraint(slab::FixedMass{}) : slab::FixedByEnds{};
}

// With DG, a shock marches to the very solution that the steady method finds. Otherwise it is held
// only if it creeps, because the ends of its domain leak.
slab::Pinning make_pinning(const cases::Problem& problem, const Survey& survey) {
  if (!survey.shock || problem.solve.method == solvers::Method::transient)
    return slab::Pinning::never;
  return problem.domain.value().scheme == slab::Scheme::dg ? slab::Pinning::always
                                                           : slab::Pinning::once_stalled;
}

slab::Output make_output(const cases::Problem& problem) {
  const cases::OutputSettings& asked = problem.output;
  slab::Output output{asked.x, asked.times, asked.distribution, asked.checkpoint_seconds.value()};
  if (!problem.domain) output.x.clear();
  for (int i = 0; problem.domain && i < asked.points.value_or(0); ++i) {
    const auto [a, b] = problem.domain->x.value();
    output.x.push_back(std::lerp(a, b, (i + 0.5) / *asked.points) - cases::nominal_origin(problem));
  }
  return output;
}

double field_bytes(const velocity::BasisShape& basis, std::size_t species, const slab::Mesh& mesh) {
  return 8.0 * static_cast<double>(species) *
         (velocity::count_unknowns(basis) + simd::row_padding) * mesh.points();
}

slab::Setup make_setup(const cases::Problem& problem, const Survey& survey,
                       const physics::GasTables& tables) {
  const physics::Scaling scaling = make_scaling(problem, survey);
  const cases::VelocitySettings& velocity = problem.velocity;
  const velocity::BasisKind kind = velocity.basis.value();
  const velocity::BasisShape basis{
      kind, scaling.symmetry, problem.collision.M0.value(),
      kind == velocity::BasisKind::burnett ? velocity.M.value() : velocity.nodes.value()};
  const slab::Mesh mesh = make_mesh(problem, survey, scaling);
  const double length = (mesh.x[1] - mesh.x[0]) / scaling.length;
  const cases::SolveSettings& solve = problem.solve;
  const bool must_march =
      solve.method == solvers::Method::steady && !ends_fix_steady_state(problem);
  return {.gas = survey.gas,
          .scaling = scaling,
          .components = survey.components,
          .basis = basis,
          .collision = collision_settings(problem, survey, tables),
          .homogeneous = !problem.domain,
          .mesh = mesh,
          .ends = {make_end(problem, survey, 0), make_end(problem, survey, 1)},
          .force = problem.force,
          .response_speed = speed_of_response(problem, survey),
          .start = make_start(problem, survey),
          .travelling = travelling_shocks(problem, survey, tables),
          .constraint = make_constraint(problem, survey),
          .pinning = make_pinning(problem, survey),
          .method = must_march ? solvers::Method::march : solve.method.value(),
          .stopping = {solve.tolerance.value_or(0), solve.end_time.value_or(HUGE_VAL),
                       solve.max_steps.value()},
          .iteration =
              tuned_iteration(survey, length, field_bytes(basis, survey.components.size(), mesh)),
          .preconditioning = tuned_preconditioning(problem, survey),
          .cfl = solve.cfl.value_or(default_cfl(problem)),
          .stepping = tuned_stepping(problem, survey, scaling, length),
          .threading = tuned_threading,
          .output = make_output(problem)};
}

double tensor_bytes(const physics::GasTables& tables) {
  double entries = 0;
  for (const table::CollisionTable& table : tables.all())
    entries += table.sides() * static_cast<double>(table.layout().entries());
  return 8 * entries;
}

// Anderson's history, the solver's other fields, the sweep's inverses, and the blocks of the coarse
// level.
double steady_bytes(const slab::Setup& setup) {
  const int degree = setup.preconditioning.coarse_degree;
  const double size = static_cast<double>(setup.components.size()) *
                      velocity::count_unknowns(
                          {velocity::BasisKind::burnett, setup.basis.symmetry, degree, degree});
  return (setup.iteration.depth + 22) *
             field_bytes(setup.basis, setup.components.size(), setup.mesh) +
         8 * size * size * (setup.mesh.degree + 7) * setup.mesh.points();
}

}  // namespace

Plan plan_of(cases::Problem resolved, const Survey& survey, const physics::GasTables& tables) {
  slab::Setup setup = make_setup(resolved, survey, tables);
  return {std::move(resolved), survey, tables, std::move(setup)};
}

// For a wall whose components both vary in time, the given states are the corners of its range,
// which never lie on a line.
physics::Scaling make_scaling(const cases::Problem& problem, const Survey& survey) {
  const cases::VelocitySettings& velocity = problem.velocity;
  return driven_scaling(
      problem, survey,
      {survey.reference.density, velocity.temperature.value(), velocity.centre.value()});
}

cases::ProblemFigures figures(const Plan& plan) {
  const slab::Setup& setup = plan.setup;
  cases::ProblemFigures result{};
  result.first_viscosity =
      setup.gas.first_viscosity(plan.resolved.gas.species(0).reference_temperature);
  result.viscosity = physics::true_viscosity(setup.gas.like(plan.survey.reference), plan.tables,
                                             plan.resolved.gas.species(0).reference_temperature);
  result.mean_free_path = setup.gas.mean_free_path(plan.survey.reference);
  if (!setup.homogeneous) {
    result.knudsen = result.mean_free_path / (setup.mesh.x[1] - setup.mesh.x[0]);
  }
  result.unknowns =
      static_cast<int>(setup.components.size()) * velocity::count_unknowns(setup.basis);
  result.space_points = setup.mesh.points();
  const slab::Output& output = setup.output;
  const double rows = output.x.empty() ? result.space_points : static_cast<double>(output.x.size());
  result.output_rows = rows * static_cast<double>(output.times.size() + 1);

  // Three stages of a step, and a snapshot with its mean, each also as the bytes of its file.
  constexpr int fields = 7, copies_of_rows = 5;
  const std::size_t columns = slab::column::all_names(plan.resolved.gas.ids()).size();
  const auto row_bytes =
      static_cast<double>(sizeof(double) * columns + 2 * sizeof(slab::ProfileRow));
  result.memory_bytes = tensor_bytes(plan.tables) + 4096.0 * result.unknowns +
                        fields * field_bytes(setup.basis, setup.components.size(), setup.mesh) +
                        copies_of_rows * row_bytes * result.output_rows;
  if (setup.method == solvers::Method::steady) result.memory_bytes += steady_bytes(setup);
  return result;
}

}  // namespace burnett::policy
