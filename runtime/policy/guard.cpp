#include "policy/guard.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "physics/euler.hpp"
#include "policy/expansion.hpp"
#include "policy/forcing.hpp"
#include "policy/tuning.hpp"

namespace burnett::policy {
namespace {

struct Advice {
  bool needed;  // the expansion is far from the default
  const char* key;
  std::string text;
};

// Too hot or too far off, an expansion cannot tell the gas from a beam, and its collisions go
// wrong.
Advice expansion_advice(const Plan& plan) {
  const cases::Problem& problem = plan.resolved;
  const physics::Vector3 middle = expansion_centre(problem, plan.survey),
                         &centre = plan.setup.scaling.centre;
  const double best = expansion_temperature(problem, plan.survey, middle);
  const double offset =
      std::hypot(centre[0] - middle[0], centre[1] - middle[1], centre[2] - middle[2]);
  if (offset > 1.5 * std::sqrt(physics::boltzmann_constant * best / heaviest_mass(plan.survey))) {
    return {true, "velocity.centre",
            fmt::format("move velocity.centre to about [{:.4g}] m/s, or leave it out",
                        fmt::join(middle, ", "))};
  }
  const double ratio = plan.setup.scaling.temperature / best;
  if (ratio > 0.98 && ratio < 1.5) {
    return {false, "velocity.temperature", "raise velocity.temperature by a quarter"};
  }
  return {ratio > 2.5, "velocity.temperature",
          fmt::format("{} velocity.temperature to about {:.4g} K, or leave it out",
                      ratio < 1 ? "raise" : "lower", best)};
}

constexpr const char* vacuum_limit =
    "method cannot follow a near vacuum inside the domain: end the domain where the gas thins, "
    "with {\"type\": \"vacuum\"} on that side; or keep the densities within a factor of 1,000, "
    "and the gas from leaving a wall above Mach 2";

bool nears_vacuum(const Plan& plan) {
  const cases::Problem& problem = plan.resolved;
  for (int side = 0; side < 2; ++side) {
    if (cases::wall_at(problem, side) == nullptr || plan.survey.forgets_start) continue;
    const physics::GasState state = plan.survey.end_states[side];
    if ((1 - 2 * side) * state.velocity[0] > 2 * physics::sound_speed(plan.survey.gas, state))
      return true;
  }
  const auto [thin, dense] =
      std::ranges::minmax(plan.survey.expected.all(), {}, &physics::GasState::density);
  return dense.density > 1000 * thin.density;
}

// One warning serves for all the symptoms.
void warn_of_expansion(const Plan& plan, const std::string& symptom, base::Diagnostics& warnings) {
  if (base::has_code(warnings, "expansion")) return;
  Advice advice = expansion_advice(plan);
  if (!advice.needed && nears_vacuum(plan)) advice.text = fmt::format("the {}", vacuum_limit);
  base::warn(warnings, "expansion", advice.key,
             fmt::format("{}, so the result may be far off; {}", symptom, advice.text));
}

void reject(cases::RunResult& result, std::string why) {
  result.status = cases::RunStatus::failed;
  result.message = std::move(why);
}

void inspect_front(const slab::Symptoms& symptoms, cases::RunResult& result) {
  for (int side = 0; side < 2; ++side) {
    const double gap = symptoms.front_gaps[side];
    if (gap < 1e-3) continue;
    const base::Diagnostic misfit = base::diagnostic(
        "short_domain", "domain.x",
        fmt::format(
            "the shock does not fit: at the {} end the gas is still {:.2g}% of the jump from "
            "its far state; lengthen the domain there, or leave domain.x out",
            side == 0 ? "left" : "right", 100 * gap));
    if (gap > 0.1) return reject(result, misfit.text);
    result.warnings.push_back(misfit);
  }
}

// A cold wall draws a thin, dense layer, which a uniform mesh misses long before it misses a shock.
void inspect_mesh(const Plan& plan, const slab::Symptoms& symptoms, base::Diagnostics& warnings) {
  const char* advice =
      plan.setup.mesh.foci.empty() ? "use more cells, or domain.spacing refined" : "use more cells";
  double spacing = 0;
  for (const slab::WallLayer& layer : symptoms.layers) {
    if (layer.steepness >= 0.2) spacing = std::max(spacing, layer.spacing);
  }
  if (spacing > 1) {
    return base::warn(warnings, "coarse_wall", "domain.cells",
                      fmt::format("the gas changes steeply at a wall, where the points are {:.2g} "
                                  "free paths apart, so the fluxes there may be far off; {}",
                                  spacing, advice));
  }
  const bool driven = cases::between_walls(plan.resolved) || plan.survey.shock;
  if (plan.setup.method == solvers::Method::transient || !driven) return;
  if (!plan.survey.shock && symptoms.unsteadiness > 0.015) {
    base::warn(warnings, "unsteady", "solve.tolerance",
               "the gas is still warming or cooling, so this is not its steady state; lower the "
               "tolerance, or use solve.method steady");
  } else if (symptoms.flux_defect > 0.015) {
    base::warn(warnings, "coarse_mesh", "domain.cells",
               fmt::format("the energy flux should be uniform, but varies by {:.2g}% of the "
                           "heat flux, and the result may be off by more; {}",
                           100 * symptoms.flux_defect, advice));
  }
}

}  // namespace

void warn_of_spill(const Plan& plan, double spill, base::Diagnostics& warnings) {
  if (spill < doubtful_spill) return;
  warn_of_expansion(
      plan,
      fmt::format("the coefficients of the highest degree reach {:.3g} times the density", spill),
      warnings);
}

std::string breakdown_advice(const Plan& plan) {
  const cases::Problem& problem = plan.resolved;
  if (problem.solve.cfl > default_cfl(problem)) {
    return fmt::format("Lower solve.cfl to {}", default_cfl(problem));
  }
  if (gain_in_flight(problem, plan.survey) > strong_gain)
    return "The force is too strong for so thin a gas: weaken it, or lower collision.M0";
  if (nears_vacuum(plan)) return fmt::format("The {}", vacuum_limit);
  const bool fronts = problem.solve.method == solvers::Method::transient &&
                      plan.setup.mesh.scheme == slab::Scheme::dg;
  if (plan.setup.homogeneous) return "Try to " + expansion_advice(plan).text;
  return fmt::format("Try to {}; or raise domain.cells{}", expansion_advice(plan).text,
                     fronts ? ", or use domain.scheme weno5 for steep fronts" : "");
}

void inspect(const Plan& plan, const slab::Symptoms& symptoms, cases::RunResult& result) {
  if (!symptoms.positive || !slab::is_sound(result.profile)) {
    return reject(
        result, "the density or temperature is not positive everywhere. " + breakdown_advice(plan));
  }
  if (!(symptoms.spill < senseless_spill)) {
    return reject(result, "the expansion diverges: " + expansion_advice(plan).text);
  }

  double hottest = symptoms.hottest;
  for (const physics::GasState& state : plan.survey.given.all()) {
    hottest = std::max(hottest, state.temperature);
  }
  const double expansion = plan.setup.scaling.temperature;
  if (hottest >= 2 * expansion) {
    warn_of_expansion(
        plan,
        fmt::format("{:.4g} K is under half the hottest temperature, {:.4g} K", expansion, hottest),
        result.warnings);
  }
  warn_of_spill(plan, symptoms.spill, result.warnings);
  if (expansion_advice(plan).needed) {
    warn_of_expansion(plan, "the expansion is much hotter than the gas, or far from its velocity",
                      result.warnings);
  }
  if (symptoms.clamped > 0) {
    base::warn(
        result.warnings, "clamped", "velocity.temperature",
        fmt::format("at {} points the gas is too thin, cold, hot or fast for the expansion, so "
                    "collisions took another Maxwellian there and the result may be far off",
                    symptoms.clamped));
  }
  if (symptoms.deficit > 0.01) {
    base::warn(
        result.warnings, "negative_species", "domain.cells",
        fmt::format("a species' density falls below zero, by {:.2g}% of its largest; use more "
                    "cells, or domain.scheme weno5 for steep fronts",
                    100 * symptoms.deficit));
  }
  inspect_mesh(plan, symptoms, result.warnings);
  inspect_front(symptoms, result);
}

}  // namespace burnett::policy
