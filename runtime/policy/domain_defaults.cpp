#include "policy/domain_defaults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "burnett/error.hpp"
#include "policy/plan.hpp"
#include "policy/real_walls.hpp"
#include "policy/shock_size.hpp"

namespace burnett::policy {
namespace {

// Upstream and downstream: far enough for the tails to fall to about 1e-7 of the jump.
std::array<double, 2> room_for_shock(const physics::GasProperties& gas,
                                     const physics::GasState& ahead, double mach) {
  const double thickness = shock_thickness(gas, ahead, mach);
  const ShockTails tails = shock_tails(gas, ahead, mach);
  return {std::max(10 * thickness, 32 * tails.upstream), 6 * thickness + 16 * tails.downstream};
}

std::array<double, 2> default_extent(const cases::Problem& problem,
                                     const physics::GasProperties& gas) {
  const physics::GasState reference = reference_state(problem, gas);
  if (const auto* shock = std::get_if<physics::SteadyShock>(&problem.initial)) {
    const auto [upstream, downstream] = room_for_shock(gas, reference, shock->mach);
    return {-upstream, downstream};
  }
  if (const auto* profile = std::get_if<physics::GasProfile>(&problem.initial)) {
    return {profile->x.front(), profile->x.back()};
  }

  const auto* two = std::get_if<physics::PiecewiseGas>(&problem.initial);
  const auto fit = shock_between_ends(problem, gas);
  if (two != nullptr && fit && problem.solve.method == solvers::Method::steady) {
    std::array<double, 2> room =
        room_for_shock(gas, entering_state(problem, gas, fit->upstream_side), fit->mach);
    if (fit->upstream_side == 1) std::swap(room[0], room[1]);
    return {two->breaks.front() - room[0], two->breaks.back() + room[1]};
  }

  std::vector<double> fronts;
  double room = 0;
  if (const auto* piecewise = std::get_if<physics::PiecewiseGas>(&problem.initial)) {
    fronts = piecewise->breaks;
  }
  if (const auto* moving = std::get_if<cases::MovingShocks>(&problem.initial)) {
    for (const auto& shock : moving->shocks) {
      fronts.push_back(shock.position);
      room = std::max(room, std::ranges::max(room_for_shock(gas, reference, shock.mach)));
    }
  }
  const bool closed = cases::has_wall(problem) || cases::is_periodic(problem);
  if (fronts.empty() || closed || !problem.solve.end_time) {
    throw InputError("domain: this flow has no natural extent; give domain.x or domain.knudsen");
  }
  // Nothing but the fastest few molecules reaches the ends in time.
  double speed = 0;
  const std::vector<physics::GasState> states = given_states(problem, gas).all();
  for (const physics::Component& component : physics::components_of(gas, reference, states)) {
    for (const physics::GasState& state : states) {
      const double thermal = component.speed() * std::sqrt(gas.theta(state.temperature));
      speed = std::max(speed, std::abs(state.velocity[0]) + 4 * thermal);
    }
  }
  room += speed * *problem.solve.end_time;
  return {std::ranges::min(fronts) - room, std::ranges::max(fronts) + room};
}

// The smallest length that a transient flow must resolve.
double smallest_scale(const cases::Problem& problem, const Survey& survey) {
  const physics::GasProperties& gas = survey.gas;
  const std::vector<physics::GasState> states = survey.expected.all();
  const double speed =
      std::sqrt(physics::boltzmann_constant / heaviest_mass(survey) * survey.reference.temperature);
  double scale = speed * problem.solve.end_time.value() / 4;
  for (const physics::GasState& state : states) scale = std::min(scale, gas.mean_free_path(state));
  for (const physics::Wall* wall : {cases::wall_at(problem, 0), cases::wall_at(problem, 1)}) {
    if (wall == nullptr || wall->accommodation() == 0) continue;
    const double cold = wall->temperature.lowest();
    for (const physics::GasState& state : states) {  // cooled by the wall at its own pressure
      scale = std::min(scale, gas.mean_free_path({state.density * state.temperature / cold, cold}));
    }
  }
  const double frequency = cases::highest_frequency(problem);
  return frequency > 0 ? std::min(scale, speed / frequency / 16) : scale;
}

// Whether the flow starts with a jump in density, composition or normal velocity, which will move.
bool has_fronts(const cases::Problem& problem, const Survey& survey) {
  bool fronts = std::holds_alternative<physics::PiecewiseGas>(problem.initial) ||
                std::holds_alternative<cases::MovingShocks>(problem.initial);
  for (int side = 0; side < 2; ++side) {
    const physics::GasState inside = survey.end_states[side];
    physics::GasState outside = inside;
    if (cases::wall_at(problem, side) != nullptr) outside.velocity[0] = 0;
    const cases::Inflow* inflow = cases::inflow_at(problem, side);
    if (inflow != nullptr) outside = inflow->state.value_or(inside);
    outside = vapour_state(problem, survey.gas, side).value_or(outside);
    const double push = std::abs(outside.velocity[0] - inside.velocity[0]) /
                        std::sqrt(survey.gas.theta(inside.temperature));
    fronts = fronts || push > 0.5 || std::abs(std::log(outside.density / inside.density)) > 1 ||
             outside.fractions != inside.fractions;
  }
  return fronts;
}

}  // namespace

void resolve_extent(cases::Problem& problem, const physics::GasProperties& gas) {
  if (!problem.domain) return;
  cases::Domain& domain = *problem.domain;
  const cases::OutputSettings& output = problem.output;
  if (domain.knudsen) {
    const double gap = gas.mean_free_path(reference_state(problem, gas)) / *domain.knudsen;
    domain.x = {-gap / 2, gap / 2};
    domain.knudsen.reset();
  }
  if (!domain.x) {
    std::array<double, 2> x = default_extent(problem, gas);
    if (!std::holds_alternative<physics::GasProfile>(problem.initial)) {
      for (const auto* positions : {&output.x, &output.distribution}) {
        for (const double position : *positions) {
          x = {std::min(x[0], position), std::max(x[1], position)};
        }
      }
    }
    domain.x = x;
  }
}

std::vector<slab::Focus> refinement_foci(const cases::Problem& problem, const Survey& survey) {
  const std::array<double, 2> x = problem.domain.value().x.value();
  const double length = x[1] - x[0];
  if (survey.shock) return {{survey.shock->position, survey.shock->thickness / 2}};

  std::vector<slab::Focus> foci;
  double path = survey.gas.mean_free_path(survey.reference);
  // An inflow or a vapour sets the density, and a weight piles the gas up.
  if (survey.forgets_start && (!cases::between_walls(problem) || has_vapour(problem) ||
                               problem.force.acceleration[0] != 0)) {
    for (const physics::GasState& state : survey.expected.gas) {
      path = std::min(path, survey.gas.mean_free_path(state));
    }
  }
  for (int side = 0; side < 2; ++side) {
    const bool layer = cases::wall_at(problem, side) != nullptr ||
                       cases::is_vacuum(problem, side) ||
                       (cases::starts_uniform(problem) && !cases::is_periodic(problem));
    if (layer) foci.push_back({x[side], 1 / (20 / path + 50 / length)});
  }
  if (const auto* piecewise = std::get_if<physics::PiecewiseGas>(&problem.initial)) {
    for (const double position : piecewise->breaks) foci.push_back({position, length / 10});
  }
  if (foci.empty()) foci = {{x[0], length / 10}, {x[1], length / 10}};
  return foci;
}

void resolve_mesh(cases::Problem& problem, const Survey& survey, base::Diagnostics& warnings) {
  if (!problem.domain) return;
  cases::Domain& domain = *problem.domain;
  const bool transient = problem.solve.method == solvers::Method::transient;
  // DG has no limiter, so fronts that move go to WENO.
  const bool fronts = has_fronts(problem, survey);
  if (!domain.scheme) {
    domain.scheme = transient && fronts && !domain.degree ? slab::Scheme::weno5 : slab::Scheme::dg;
  }
  const bool dg = domain.scheme == slab::Scheme::dg;
  if (dg && !domain.degree) domain.degree = 3;
  if (!domain.spacing) {
    const bool layers =
        problem.solve.method == solvers::Method::steady || cases::has_wall(problem) || survey.shock;
    domain.spacing = dg && layers && !transient ? cases::Spacing::refined : cases::Spacing::uniform;
  }
  if (domain.cells) return;

  // The number of cells of degree 3; lower orders get more.
  const auto [a, b] = domain.x.value();
  double cells = 0;
  if (domain.spacing == cases::Spacing::refined && !transient) {
    const double grades = slab::graded_length(a, b, refinement_foci(problem, survey));
    cells = std::max(survey.shock ? 2.8 * grades : 1.3 * grades - 5.5, 8.0);
    // In a dense, sheared gas sigma_xx and qy are of second order in the Knudsen number.
    const bool sheared = make_scaling(problem, survey).symmetry != physics::Symmetry::axial;
    if (sheared && !survey.shock) cells = std::max(cells, 2.2 * grades - 16);
    const physics::Vector3& force = problem.force.acceleration;
    if (force[1] != 0 || force[2] != 0) cells = std::max(cells, 3.6 * grades - 36);
  } else if (survey.shock) {
    cells = 4 * (b - a) / survey.shock->thickness;
  } else {
    const double scale =
        transient ? smallest_scale(problem, survey) : survey.gas.mean_free_path(survey.reference);
    cells = std::max((b - a) / scale / 2, fronts ? 50.0 : 16.0);
  }
  const double scale_heights = std::abs(problem.force.acceleration[0]) * (b - a) *
                               heaviest_mass(survey) /
                               (physics::boltzmann_constant * problem.velocity.temperature.value());
  cells += 2 * std::min(scale_heights, 20.0);
  const int degree = domain.degree.value_or(0);
  cells *= domain.scheme == slab::Scheme::weno5 ? 4 : degree >= 3 ? 1 : degree == 2 ? 2 : 8;

  const double most = 2000.0 / (degree + 1);
  if (cells > 2 * most) {
    base::warn(
        warnings, "mesh_limit", "domain.cells",
        fmt::format("the default stops at {:.0f} cells, but resolving the mean free path would "
                    "take {:.0f}; shocks and wall layers will be smeared unless you set more",
                    most, cells));
  }
  domain.cells = 2 * static_cast<int>(std::ceil(std::min(cells, most) / 2));
}

}  // namespace burnett::policy
