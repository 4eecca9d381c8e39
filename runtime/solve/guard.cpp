#include "solve/guard.hpp"

#include <fmt/format.h>

#include <cmath>

#include "solve/expansion.hpp"
#include "solve/observables.hpp"
#include "solve/survey.hpp"
#include "solve/time_stepper.hpp"

namespace burnett {
namespace {

constexpr const char* expansion_key = "velocity.temperature: ";

double suitable_temperature(const Flow& flow) {
  const Problem& problem = flow.problem();
  return expansion_temperature(problem, flow.gas(), expected_states(problem, flow.gas()),
                               flow.scaling().centre);
}

std::string expansion_advice(const Flow& flow) {
  const double suitable = suitable_temperature(flow);
  if (suitable > 1.02 * flow.scaling().temperature) {
    return fmt::format("raise velocity.temperature to about {:.4g} K, or leave it out", suitable);
  }
  return "raise velocity.temperature, or bring velocity.centre closer to the gas's velocity";
}

void warn_of_expansion(const Flow& flow, const std::string& symptom, Warnings& warnings) {
  const auto same_key = [](const std::string& warning) {
    return warning.starts_with(expansion_key);
  };
  if (std::ranges::any_of(warnings, same_key)) return;
  warnings.push_back(fmt::format("{}{}, so the result may be far off; {}", expansion_key, symptom,
                                 expansion_advice(flow)));
}

void reject(RunResult& result, std::string why) {
  result.status = RunStatus::failed;
  result.message = std::move(why);
}

// How far the ends of the domain are from the far states, over the jump between these.
void inspect_shock_ends(const Flow& flow, const Field& g, RunResult& result) {
  Maxwellian far[2], near[2];
  for (int side = 0; side < 2; ++side) {
    far[side] = equilibrium(invariants(flow.basis(), flow.streaming().end(side).inflow.data()));
    near[side] = equilibrium(invariants(flow.basis(), g[side * (g.points() - 1)]));
  }
  for (int side = 0; side < 2; ++side) {
    const double gap =
        std::max(std::abs((near[side].rho - far[side].rho) / (far[1].rho - far[0].rho)),
                 std::abs((near[side].theta - far[side].theta) / (far[1].theta - far[0].theta)));
    if (gap < 1e-3) continue;
    const std::string message = fmt::format(
        "domain.x: the shock does not fit: at the {} end the gas is still {:.2g}% of the jump from "
        "its far state; lengthen the domain there, or leave domain.x out",
        side == 0 ? "upstream" : "downstream", 100 * gap);
    if (gap > 0.1) return reject(result, message);
    result.warnings.push_back(message);
  }
}

// A cold wall draws a thin, dense layer, which a uniform mesh misses long before it misses a shock.
void inspect_wall_layers(const Flow& flow, const Field& g, Warnings& warnings) {
  const Grid& grid = flow.grid();
  double widest = 0;  // the stretch of the point next to a wall, in its own free paths
  for (int side = 0; side < 2; ++side) {
    const Wall* wall = wall_at(flow.problem(), side);
    if (wall == nullptr || wall->accommodation == 0) continue;
    const int point = side * (g.points() - 1),
              next = std::clamp(point + 1 - 2 * side, 0, g.points() - 1);
    const auto local = [&](int at) {
      return flow.scaling().to_user(equilibrium(invariants(flow.basis(), g[at])));
    };
    const bool steep = std::abs(std::log(local(point).density / local(next).density)) > 0.2;
    if (steep)
      widest = std::max(widest, grid.weight(point) * flow.scaling().length /
                                    flow.gas().mean_free_path(local(point)));
  }
  if (widest < 1) return;
  warnings.push_back(fmt::format(
      "domain.cells: the gas changes steeply at a wall, where the points are {:.2g} free paths "
      "apart, so the fluxes there may be far off; use more cells, or domain.spacing refined",
      widest));
}

}  // namespace

double largest_spill(const Flow& flow, const Field& g) {
  double largest = 0;
  for (int point = 0; point < g.points(); ++point)
    largest = std::max(largest, top_degree_share(flow.basis(), g[point]));
  return largest;
}

void warn_of_spill(const Flow& flow, double spill, Warnings& warnings) {
  if (spill < doubtful_spill) return;
  warn_of_expansion(
      flow,
      fmt::format("the coefficients of the highest degree reach {:.3g} times the density", spill),
      warnings);
}

bool is_sound(const Profile& profile) {
  return std::ranges::all_of(profile, [](const ProfileRow& row) {
    return row[column::rho] > 0 && row[column::T] > 0 &&
           std::ranges::all_of(row, [](double value) { return std::isfinite(value); });
  });
}

std::string breakdown_advice(const Flow& flow) {
  const Problem& problem = flow.problem();
  if (problem.solve.cfl > default_cfl(problem))
    return fmt::format("Lower solve.cfl to {}", default_cfl(problem));
  const bool fronts =
      problem.solve.method == Method::transient && flow.grid().scheme() == Scheme::dg;
  if (flow.homogeneous()) return "Try to " + expansion_advice(flow);
  return fmt::format("Try to {}; or raise domain.cells{}", expansion_advice(flow),
                     fronts ? ", or use domain.scheme weno5 for steep fronts" : "");
}

void inspect(const Flow& flow, const Field& g, RunResult& result) {
  bool sound = is_sound(result.profile);
  double hottest = 0;
  for (int point = 0; point < g.points(); ++point) {
    const Maxwellian local = equilibrium(invariants(flow.basis(), g[point]));
    sound = sound && local.rho > 0 && local.theta > 0;
    hottest = std::max(hottest, local.theta * flow.scaling().temperature);
  }
  if (!sound)
    return reject(
        result, "the density or temperature is not positive everywhere. " + breakdown_advice(flow));

  const double spill = largest_spill(flow, g);
  if (!(spill < senseless_spill)) {
    return reject(result, "the expansion diverges: " + expansion_advice(flow));
  }
  for (const GasState& state : given_states(flow.problem(), flow.gas()).all())
    hottest = std::max(hottest, state.temperature);
  if (hottest >= 2 * flow.scaling().temperature) {
    warn_of_expansion(flow,
                      fmt::format("{:.4g} K is under half the hottest temperature, {:.4g} K",
                                  flow.scaling().temperature, hottest),
                      result.warnings);
  }
  warn_of_spill(flow, spill, result.warnings);
  inspect_wall_layers(flow, g, result.warnings);
  if (std::holds_alternative<SteadyShock>(flow.problem().initial))
    inspect_shock_ends(flow, g, result);
}

}  // namespace burnett
