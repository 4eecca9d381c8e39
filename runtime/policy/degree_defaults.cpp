#include "policy/degree_defaults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "case/resolution.hpp"
#include "policy/forcing.hpp"
#include "policy/plan.hpp"
#include "policy/tuning.hpp"

namespace burnett::policy {
namespace {

// Of the hottest state to the coldest, viscous heating included. A heavy species that moves far can
// ask for a hotter expansion than any state would, and the others then seem so much the colder.
double temperature_ratio(const cases::Problem& problem, const Survey& survey) {
  const auto [cold, hot] =
      std::ranges::minmax(survey.expected.all(), {}, &physics::GasState::temperature);
  const double expansion = problem.velocity.temperature.value();
  const double widening =
      survey.components.size() > 1 ? std::max(expansion / hot.temperature, 1.0) : 1;
  return widening * widening * hot.temperature / cold.temperature;
}

// The harder the molecules, the more the fast ones from behind matter. So do a heavy species' that
// run on.
int degree_for_shock(const Survey& survey, double ratio) {
  const bool hard =
      survey.gas.omega(survey.reference.temperature * ratio) < 0.65 || survey.components.size() > 1;
  return ratio < 1.6 ? 10 : ratio < 6 ? 12 : hard && ratio > 10 ? 20 : 16;
}

// The limit is mostly the small normal stress between walls, which only collisions make.
int degree_for_axial_flow(double ratio, double knudsen) {
  if (ratio > 12) return ratio > 20 ? 40 : 32;
  if (ratio < 1.02) return 20;
  return knudsen > 0.7 || ratio > 7 ? shipped_degree : ratio > 3 ? 20 : 16;
}

// Each step of four more than doubles the time. In a very thin gas the heat flux can be 3% off at
// both 12 and 16, where the self-check would not see it.
int degree_for_sliding(double ratio, double knudsen) {
  if (ratio > 24) return shipped_degree;
  return ratio > 7 || knudsen > 4 ? 20 : ratio > 2 || knudsen > 0.5 ? 16 : 12;
}

// Before collisions have smoothed them, the fronts that the nodes carry show as steps in a profile.
bool is_brief(const cases::Problem& problem, const Survey& survey) {
  return problem.domain && collision_times(problem, survey) < 10;
}

// In radians, how far apart molecules a thermal speed apart drift in phase before they collide or
// the run ends: on the longest wave of a periodic domain, or behind an oscillating wall.
double phase_spread(const cases::Problem& problem, const Survey& survey) {
  if (!problem.solve.end_time || !problem.domain) return 0;
  const double lasting =
      *problem.solve.end_time * std::min(5 / collision_times(problem, survey), 1.0);
  const auto [a, b] = problem.domain->x.value();
  const double speed = fastest_thermal_speed(survey, survey.reference.temperature);
  const double frequency =
      cases::is_periodic(problem) ? speed / (b - a) : cases::highest_frequency(problem);
  return 2 * std::numbers::pi * frequency * lasting;
}

// So that they lie at most 1.4 thermal speeds apart in each Maxwellian that enters. Near c, n nodes
// a side have the density (2 n / pi c_max) sqrt(c_max / c - 1), with c_max^2 = 16 n / 3.
int nodes_for_beams(const cases::Problem& problem, const Survey& survey) {
  const physics::Scaling scaling = make_scaling(problem, survey);
  int nodes = 0;
  const physics::Component heaviest =
      std::ranges::max(survey.components, {}, &physics::Component::mass);
  for (const physics::GasState& state : survey.given.all()) {
    const physics::Maxwellian beam = scaling.of(heaviest).to_solver(state);
    const double width = std::sqrt(beam.theta), c = std::max(std::abs(beam.u[0]), width);
    const auto density = [&] {
      const double fastest = std::sqrt(16.0 * nodes / 3);
      return fastest > c ? 2 * nodes / (std::numbers::pi * fastest) * std::sqrt(fastest / c - 1)
                         : 0;
    };
    while (nodes < cases::most_nodes && 1.4 * width * density() < 1) nodes += 2;
  }
  return nodes;
}

// For the size of a basis that must follow a wave.
int within_limit(double needed, int limit, const char* key, base::Diagnostics& warnings) {
  if (needed <= limit) return static_cast<int>(needed);
  base::warn(
      warnings, "velocity_limit", key,
      fmt::format(
          "it stops at {}, but a gas this thin takes about {:.0f} to follow a wave for so long; "
          "where the wave should have died out, a part of it may remain or return",
          limit, needed));
  return limit;
}

}  // namespace

int wanted_degree(const cases::Problem& problem, const Survey& survey) {
  const bool sideways = make_scaling(problem, survey).symmetry != physics::Symmetry::axial;
  const double ratio = temperature_ratio(problem, survey);
  if (!problem.domain) return sideways ? 16 : 20;
  if (problem.solve.method == solvers::Method::transient)
    return (sideways ? 8 : 10) + (ratio < 3 ? 0 : 4);
  if (survey.shock) return degree_for_shock(survey, ratio);
  const double knudsen = knudsen_number(problem, survey);
  // The response to gradients costs little more than the axial gas.
  if (make_scaling(problem, survey).symmetry == physics::Symmetry::nearly_axial)
    return std::max(degree_for_axial_flow(ratio, knudsen), knudsen > 0.7 ? shipped_degree : 0);
  // The flow rate of a thin gas is carried by the few molecules that fly along the walls.
  if (is_weakly_driven(problem, survey) && knudsen > 2) return 20;
  if (sideways) return degree_for_sliding(ratio, knudsen);
  return cases::has_wall(problem) ? degree_for_axial_flow(ratio, knudsen) : shipped_degree;
}

// A ripple in a gas that hardly collides dies out as its molecules drift apart; on M + 1 nodes it
// comes back at a phase of 2 sqrt(M).
int default_burnett_degree(const cases::Problem& problem, const Survey& survey,
                           base::Diagnostics& warnings) {
  const int least = is_brief(problem, survey) ? 60 : cases::has_wall(problem) ? 40 : 24;
  const double phase = cases::is_periodic(problem) ? phase_spread(problem, survey) : 0;
  const int for_ripples =
      within_limit(std::pow(phase + 4, 2) / 3, cases::most_M, "velocity.M", warnings);
  return std::max({least, 2 * problem.collision.M0.value(), for_ripples});
}

// In a thin gas the molecules that collide are the slow ones, and resolving those takes more nodes.
int default_nodes(const cases::Problem& problem, const Survey& survey, int least,
                  base::Diagnostics& warnings) {
  int nodes = std::max(least, problem.collision.M0.value() + 2);
  if (!problem.domain) return nodes;
  const double knudsen = knudsen_number(problem, survey);
  nodes += is_brief(problem, survey) ? 24 : knudsen > 4 ? 16 : knudsen > 0.7 ? 6 : 0;
  // The flow along a channel grows with ln Kn, and comes from speeds across it down to 1 / Kn.
  if (problem.force.acts_along_y() || problem.force.acceleration[2] != 0) {
    const double grazing = std::min(5 * std::pow(knudsen, 0.4), cases::most_nodes / 2.0);
    if (!problem.solve.end_time) nodes = std::max(nodes, 2 * static_cast<int>(grazing));
  }
  const int for_waves = within_limit(5 * phase_spread(problem, survey), cases::most_nodes,
                                     "velocity.nodes", warnings);
  return std::max({nodes, nodes_for_beams(problem, survey), for_waves});
}

// Under half the default degree, an error can stand still for so long that no estimate sees it.
// Between open ends it does so at a few tenths of a per cent, almost up to the default.
std::optional<cases::Resolution> frugal_start(const cases::Problem& problem, const Survey& survey) {
  const bool rough = finest_accuracy(problem) >= 0.005;
  if (!survey.shock && !(problem.velocity.nodes && (rough || cases::between_walls(problem))))
    return std::nullopt;
  const cases::Resolution usual = cases::resolution_of(problem);
  const bool sideways = make_scaling(problem, survey).symmetry != physics::Symmetry::axial;
  cases::Resolution start = usual;
  start.M0 = std::max((wanted_degree(problem, survey) + 7) / 8 * 4, rough || sideways ? 8 : 12);
  // A shock's default has little to spare.
  if (survey.shock) start.M0 = std::max(wanted_degree(problem, survey) - (rough ? 4 : 0), 8);
  if (start.M0 > usual.M0) return std::nullopt;
  base::Diagnostics told_before;
  start.velocity = problem.velocity.nodes ? default_nodes(cases::with_resolution(problem, start),
                                                          survey, 0, told_before)
                                          : start.M0 + (rough ? 6 : 12);
  if (rough) start.cells = (usual.cells + 2) / 3 * 2;
  return start;
}

}  // namespace burnett::policy
