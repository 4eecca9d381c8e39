#include "plane_policy/tuning.hpp"

#include <algorithm>

#include "policy/tuning.hpp"

namespace burnett::plane_policy {
namespace {

// One expansion serves a narrow range of temperatures. Wakes and jets are too thin, and their high
// moments too noisy, for frames of their own.
polar::FrameRule frame_rule(const Survey& survey) {
  const bool thins_out = survey.has_vacuum || (!survey.closed && survey.mach > 0.5);
  return {.least_theta = survey.heat_ratio > 1.5 ? 0.25 : 1,
          .hottest = 1.3,
          .dense = thins_out ? 1.5 : 0.1,
          .fast = 1.2};
}

// Whether periodic sides or mirrors stand about as close as they are long, and within a few free
// paths.
bool is_narrow(const plane_io::Problem& problem, const Survey& survey) {
  double area = 0, sides = 0;
  for (const Segment& segment : survey.segments) {
    area += cross(segment.from - survey.extent.low, segment.to - segment.from) / 2;
    const auto& rule = problem.boundaries[segment.boundary].rule;
    if (std::holds_alternative<walls::Periodic>(rule) ||
        std::holds_alternative<cases::Mirror>(rule))
      sides += length(segment.to - segment.from) / 2;
  }
  return area < sides * std::min(1.1 * sides, 2 * survey.free_path);
}

}  // namespace

plane::Tuning tuned_iteration(const plane_io::Problem& problem, const Survey& survey,
                              double state) {
  // The inertia only keeps a closed domain's matrix from being singular. It must stay well below
  // the rate of diffusion from end to end.
  const double slenderness =
      std::max(length(survey.extent.high - survey.extent.low) / survey.length, 1.0);
  return {.depth = state < 1e7 ? 15 : 8,
          .patience = 150,
          .mode_weight = 0.6,
          .thin_share = 0.01,
          .drift = 0.2,
          .least_age = 4,
          .stale_age = 12,
          .round_off = 1e-11,
          .largest_change = 0.5,
          .flow_length = survey.length,
          .inertia = 1e-3 * std::min(survey.knudsen(), 1.0) / (slenderness * slenderness),
          .caution = 3,
          .setback = 100,
          .most_trials = is_narrow(problem, survey) ? 40 : 0,
          .escape = 3,
          .rate_share = 0.4,
          .warmth = 0.06 * survey.heaviest(),
          .thickness = {0.3, 3}};
}

polar::CollisionSetup tuned_collisions(const plane_io::Problem& problem, const Survey& survey,
                                       const plane::Units& units) {
  const double coldest =
      std::ranges::min(survey.all_states(), {}, &physics::GasState::temperature).temperature;
  physics::Vector3 acceleration = problem.acceleration;
  for (double& part : acceleration) part /= units.speed * units.speed;
  return {.settings = {problem.settings.collision.tail.value(), policy::tuned_fit(problem.gas)},
          .unit_rate = units.density * units.speed / survey.gas.first_viscosity(units.temperature),
          .least_theta = (survey.has_vacuum ? 0.1 : 0.4) * coldest / units.temperature,
          .most_theta = collision::hottest_theta,
          .fastest = collision::fastest_velocity,
          .largest_departure = 10,
          .frames = frame_rule(survey),
          .acceleration = acceleration};
}

// A weaker shock does not undershoot as far as zero. A thick one soon weakens with the distance,
// and then bears larger cells.
double shock_cell(const Survey& survey, int degree) {
  if (survey.closed || survey.mach < 2.5 || survey.heated.empty()) return HUGE_VAL;
  return (degree == 1 ? 2 : std::clamp(150 * survey.knudsen(), 3.0, 8.0)) * survey.free_path;
}

// Only collisions tell a reservoir what leaves the domain. Where a free path is far longer than
// that is wide, what enters is the reservoir's own gas at rest, as the free-molecular laws assume.
double hold_of(const Survey& survey, const physics::GasState& reservoir) {
  const double thinness =
      survey.gas.mean_free_path(reservoir) / length(survey.extent.high - survey.extent.low);
  const double t = std::clamp(std::log(thinness) / std::log(6.0), 0.0, 1.0);
  return 1 - t * t * (3 - 2 * t);
}

}  // namespace burnett::plane_policy
