#include "solve/guard.hpp"

#include <fmt/format.h>

#include <cmath>

#include "solve/euler.hpp"
#include "solve/expansion.hpp"
#include "solve/mesh_guard.hpp"
#include "solve/survey.hpp"
#include "solve/time_stepper.hpp"

namespace burnett {
namespace {

struct Advice {
  bool needed;  // the expansion is far from the default
  const char* key;
  std::string text;
};

// Too hot or too far off, an expansion cannot tell the gas from a beam, and its collisions go
// wrong.
Advice expansion_advice(const Flow& flow) {
  const Problem& problem = flow.problem();
  const Coverage states = expected_states(problem, flow.gas());
  const Vector3 middle = expansion_centre(problem, flow.gas(), states),
                &centre = flow.scaling().centre;
  const double best = expansion_temperature(problem, flow.gas(), states, middle);
  const double offset =
      std::hypot(centre[0] - middle[0], centre[1] - middle[1], centre[2] - middle[2]);
  if (offset > 1.5 * std::sqrt(flow.gas().theta(best))) {
    return {true, "velocity.centre",
            fmt::format("move velocity.centre to about [{:.4g}] m/s, or leave it out",
                        fmt::join(middle, ", "))};
  }
  const double ratio = flow.scaling().temperature / best;
  if (ratio > 0.98 && ratio < 1.5) {
    return {false, "velocity.temperature", "raise velocity.temperature by a quarter"};
  }
  return {ratio > 2.5, "velocity.temperature",
          fmt::format("{} velocity.temperature to about {:.4g} K, or leave it out",
                      ratio < 1 ? "raise" : "lower", best)};
}

constexpr const char* vacuum_limit =
    "method cannot follow a gas into a near vacuum: keep the densities within a factor of 1,000, "
    "and the gas from leaving a wall above Mach 2";

bool nears_vacuum(const Flow& flow) {
  const Problem& problem = flow.problem();
  for (int side = 0; side < 2; ++side) {
    if (wall_at(problem, side) == nullptr || forgets_initial_state(problem)) continue;
    const GasState state = end_state(problem, flow.gas(), side);
    if ((1 - 2 * side) * state.velocity[0] > 2 * sound_speed(flow.gas(), state)) return true;
  }
  const auto [thin, dense] =
      std::ranges::minmax(expected_states(problem, flow.gas()).all(), {}, &GasState::density);
  return dense.density > 1000 * thin.density;
}

// One warning serves for all the symptoms.
void warn_of_expansion(const Flow& flow, const std::string& symptom, Warnings& warnings) {
  const auto same_cause = [](const std::string& warning) {
    return warning.starts_with("velocity.");
  };
  if (std::ranges::any_of(warnings, same_cause)) return;
  Advice advice = expansion_advice(flow);
  if (!advice.needed && nears_vacuum(flow)) advice.text = fmt::format("the {}", vacuum_limit);
  warnings.push_back(
      fmt::format("{}: {}, so the result may be far off; {}", advice.key, symptom, advice.text));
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

}  // namespace

double largest_spill(const Flow& flow, const Field& g) {
  double largest = 0;
  for (int point = 0; point < g.points(); ++point) {
    largest = std::max(largest, top_degree_share(flow.basis(), g[point]));
  }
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
  if (problem.solve.cfl > default_cfl(problem)) {
    return fmt::format("Lower solve.cfl to {}", default_cfl(problem));
  }
  if (nears_vacuum(flow)) return fmt::format("The {}", vacuum_limit);
  const bool fronts =
      problem.solve.method == Method::transient && flow.grid().scheme() == Scheme::dg;
  if (flow.homogeneous()) return "Try to " + expansion_advice(flow).text;
  return fmt::format("Try to {}; or raise domain.cells{}", expansion_advice(flow).text,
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
  if (!sound) {
    return reject(
        result, "the density or temperature is not positive everywhere. " + breakdown_advice(flow));
  }

  const double spill = largest_spill(flow, g);
  if (!(spill < senseless_spill)) {
    return reject(result, "the expansion diverges: " + expansion_advice(flow).text);
  }
  for (const GasState& state : given_states(flow.problem(), flow.gas()).all()) {
    hottest = std::max(hottest, state.temperature);
  }
  if (hottest >= 2 * flow.scaling().temperature) {
    warn_of_expansion(flow,
                      fmt::format("{:.4g} K is under half the hottest temperature, {:.4g} K",
                                  flow.scaling().temperature, hottest),
                      result.warnings);
  }
  warn_of_spill(flow, spill, result.warnings);
  if (expansion_advice(flow).needed) {
    warn_of_expansion(flow, "the expansion is much hotter than the gas, or far from its velocity",
                      result.warnings);
  }
  inspect_mesh(flow, g, result.time / flow.scaling().time, result.warnings);
  if (std::holds_alternative<SteadyShock>(flow.problem().initial)) {
    inspect_shock_ends(flow, g, result);
  }
}

}  // namespace burnett
