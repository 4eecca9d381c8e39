#include "solve/domain_defaults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "burnett/error.hpp"
#include "solve/survey.hpp"

namespace burnett {
namespace {

// In shock thicknesses: far enough for the tails to fall to about 1e-7 of the jump.
constexpr double upstream_room = 10, downstream_room = 6;

std::array<double, 2> default_extent(const Problem& problem, const GasProperties& gas) {
  const GasState reference = reference_state(problem, gas);
  if (const auto* shock = std::get_if<SteadyShock>(&problem.initial)) {
    const double thickness = shock_thickness(gas, reference, shock->mach);
    return {-upstream_room * thickness, downstream_room * thickness};
  }
  if (const auto* profile = std::get_if<GasProfile>(&problem.initial)) {
    return {profile->x.front(), profile->x.back()};
  }

  std::vector<double> fronts;
  double room = 0;
  if (const auto* piecewise = std::get_if<PiecewiseGas>(&problem.initial)) {
    fronts = piecewise->breaks;
  }
  if (const auto* moving = std::get_if<MovingShocks>(&problem.initial)) {
    for (const auto& shock : moving->shocks) {
      fronts.push_back(shock.position);
      room = std::max(room, upstream_room * shock_thickness(gas, reference, shock.mach));
    }
  }
  const bool closed = has_wall(problem) || is_periodic(problem);
  if (fronts.empty() || closed || !problem.solve.end_time) {
    throw InputError("domain: this flow has no natural extent; give domain.x or domain.knudsen");
  }
  // Nothing but the fastest few molecules reaches the ends in time.
  double speed = 0;
  for (const GasState& state : given_states(problem, gas).all()) {
    speed =
        std::max(speed, std::abs(state.velocity[0]) + 4 * std::sqrt(gas.theta(state.temperature)));
  }
  room += speed * *problem.solve.end_time;
  return {std::ranges::min(fronts) - room, std::ranges::max(fronts) + room};
}

// The smallest length that a transient flow must resolve.
double smallest_scale(const Problem& problem, const GasProperties& gas,
                      const std::vector<GasState>& states) {
  const double speed = std::sqrt(gas.theta(reference_state(problem, gas).temperature));
  double scale = speed * problem.solve.end_time.value() / 4;
  for (const GasState& state : states) scale = std::min(scale, gas.mean_free_path(state));
  for (int side = 0; side < 2; ++side) {
    const Wall* wall = wall_at(problem, side);
    if (wall == nullptr) continue;
    for (const GasState& state : states) {  // cooled by the wall at its own pressure
      const double cold = wall->temperature.lowest();
      if (wall->accommodation > 0) {
        scale =
            std::min(scale, gas.mean_free_path({state.density * state.temperature / cold, cold}));
      }
    }
  }
  for (const Signal* signal : wall_signals(problem)) {
    if (signal->frequency() > 0) scale = std::min(scale, speed / signal->frequency() / 16);
  }
  return scale;
}

// Whether the flow starts with a jump in density or normal velocity, which will move.
bool has_fronts(const Problem& problem, const GasProperties& gas) {
  bool fronts = std::holds_alternative<PiecewiseGas>(problem.initial) ||
                std::holds_alternative<MovingShocks>(problem.initial);
  for (int side = 0; side < 2; ++side) {
    const GasState inside = end_state(problem, gas, side);
    GasState outside = inside;
    if (wall_at(problem, side) != nullptr) outside.velocity[0] = 0;
    const Inflow* inflow = inflow_at(problem, side);
    if (inflow != nullptr) outside = inflow->state.value_or(inside);
    const double push = std::abs(outside.velocity[0] - inside.velocity[0]) /
                        std::sqrt(gas.theta(inside.temperature));
    fronts = fronts || push > 0.5 || std::abs(std::log(outside.density / inside.density)) > 1;
  }
  return fronts;
}

}  // namespace

void resolve_extent(Problem& problem, const GasProperties& gas) {
  if (!problem.domain) return;
  Domain& domain = *problem.domain;
  const OutputSettings& output = problem.output;
  if (domain.knudsen) {
    const double gap = gas.mean_free_path(reference_state(problem, gas)) / *domain.knudsen;
    domain.x = {-gap / 2, gap / 2};
    domain.knudsen.reset();
  }
  if (!domain.x) {
    std::array<double, 2> x = default_extent(problem, gas);
    if (!std::holds_alternative<GasProfile>(problem.initial)) {
      for (const auto* positions : {&output.x, &output.distribution}) {
        for (const double position : *positions) {
          x = {std::min(x[0], position), std::max(x[1], position)};
        }
      }
    }
    domain.x = x;
  }
}

void resolve_mesh(Problem& problem, const GasProperties& gas, const std::vector<GasState>& states,
                  Warnings& warnings) {
  if (!problem.domain) return;
  Domain& domain = *problem.domain;
  const bool transient = problem.solve.method == Method::transient;
  // DG has no limiter, so fronts that move go to WENO.
  const bool fronts = has_fronts(problem, gas);
  if (!domain.scheme) {
    domain.scheme = transient && fronts && !domain.degree ? Scheme::weno5 : Scheme::dg;
  }
  const bool dg = domain.scheme == Scheme::dg;
  if (dg && !domain.degree) domain.degree = 3;
  if (!domain.spacing) {
    const bool layers = problem.solve.method == Method::steady || has_wall(problem) ||
                        std::holds_alternative<SteadyShock>(problem.initial);
    domain.spacing = dg && layers && !transient ? Spacing::refined : Spacing::uniform;
  }
  if (domain.cells) return;

  // The number of cells of degree 3; lower orders get more.
  const auto [a, b] = domain.x.value();
  const auto* shock = std::get_if<SteadyShock>(&problem.initial);
  double cells = 0;
  if (domain.spacing == Spacing::refined && !transient) {
    const double grades = graded_length(a, b, refinement_foci(problem, gas));
    cells = std::max(shock != nullptr ? 2.8 * grades : 1.3 * grades - 5.5, 8.0);
  } else if (shock != nullptr) {
    cells = 4 * (b - a) / shock_thickness(gas, states.front(), shock->mach);
  } else {
    const double scale = transient ? smallest_scale(problem, gas, states)
                                   : gas.mean_free_path(reference_state(problem, gas));
    cells = std::max((b - a) / scale / 2, fronts ? 50.0 : 16.0);
  }
  const int degree = domain.degree.value_or(0);
  cells *= domain.scheme == Scheme::weno5 ? 4 : degree >= 3 ? 1 : degree == 2 ? 2 : 8;

  const double most = 2000.0 / (degree + 1);
  if (cells > 2 * most) {
    warnings.push_back(
        fmt::format("domain.cells: the default stops at {:.0f} cells, but resolving the mean free "
                    "path would take "
                    "{:.0f}; shocks and wall layers will be smeared unless you set more",
                    most, cells));
  }
  domain.cells = 2 * static_cast<int>(std::ceil(std::min(cells, most) / 2));
}

}  // namespace burnett
