#include "policy/expansion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include "policy/forcing.hpp"

namespace burnett::policy {
namespace {

physics::Vector3 middle_velocity(const std::vector<physics::GasState>& states) {
  physics::Vector3 middle{};
  for (int k = 0; k < 3; ++k) {
    const auto [low, high] = std::ranges::minmax(
        states, {}, [k](const physics::GasState& state) { return state.velocity[k]; });
    middle[k] = (low.velocity[k] + high.velocity[k]) / 2;
  }
  return middle;
}

// The expansion of a Maxwellian diverges from theta = 2 theta_bar on, and time stepping around it
// is unstable sooner if it moves. In units of the expansion it is safe while
//   theta + lean |u| <= hottest   and   |u| <= fastest.
// A steady flow can go closer to the edge, which serves its cold gas better; and a wall closer
// still, since the gas next to it is cooler.
double covering_temperature(const cases::Problem& problem, const Survey& survey,
                            const physics::Vector3& centre, double mass) {
  const double gas_constant = physics::boltzmann_constant / mass;
  const Coverage& states = survey.expected;
  const bool steady = problem.solve.method != solvers::Method::transient;
  const double lean = steady ? 0.3 : 0.35, fastest = steady ? 2.6 : 1.7;
  const auto [cold, hot] = std::ranges::minmax(states.all(), {}, &physics::GasState::temperature);
  double temperature = std::sqrt(cold.temperature * hot.temperature);
  const auto cover = [&](const physics::GasState& state, double hottest) {
    const physics::Vector3& v = state.velocity;
    const double u = std::hypot(v[0] - centre[0], v[1] - centre[1], v[2] - centre[2]);
    const double speed = (lean * u + std::sqrt(std::pow(lean * u, 2) +
                                               4 * hottest * (gas_constant * state.temperature))) /
                         (2 * hottest);
    temperature = std::max(temperature, std::pow(std::max(speed, u / fastest), 2) / gas_constant);
  };

  for (const physics::GasState& state : states.gas) cover(state, steady ? 1.7 : 1.6);
  for (const physics::GasState& state : states.walls) cover(state, steady ? 1.85 : 1.6);
  return temperature;
}

// The reason for a warning. The ratios below are about where the error passes 3 to 5%.
using Doubt = std::optional<std::string>;

Doubt cold_wall(const cases::Problem& problem, const Coverage& states) {
  if (states.walls.empty()) return {};
  const auto [cold, hot] = std::ranges::minmax(states.walls, {}, &physics::GasState::temperature);
  const double ratio = hot.temperature / cold.temperature;
  if (ratio > 12) return fmt::format("the walls' temperatures differ {:.3g}-fold", ratio);

  if (!cases::between_walls(problem) || !cases::starts_uniform(problem)) return {};
  const double heating =
      std::ranges::max(states.all(), {}, &physics::GasState::temperature).temperature /
      cold.temperature;
  if (heating <= 16) return {};
  return fmt::format("the gas gets about {:.0f} times as hot as a wall", heating);
}

Doubt cold_inflow(const cases::Problem& problem, const Survey& survey) {
  if (problem.solve.method == solvers::Method::transient || !survey.jumps_at_inflow) return {};
  if (survey.given.gas.empty()) return {};  // a vapour feeds it
  const double ratio =
      problem.velocity.temperature.value() /
      std::ranges::min(survey.given.gas, {}, &physics::GasState::temperature).temperature;
  if (ratio <= 7) return {};
  return fmt::format("the flow is {:.3g} times as hot as a gas that enters", ratio);
}

// A cold gas that is much the thinner, as across a shock, counts for little.
Doubt cold_neighbour(const cases::Problem& problem) {
  const auto* pieces = std::get_if<physics::PiecewiseGas>(&problem.initial);
  if (pieces == nullptr || problem.solve.method != solvers::Method::transient) return {};
  for (std::size_t i = 0; i + 1 < pieces->states.size(); ++i) {
    const auto [cold, hot] = std::ranges::minmax(pieces->states[i], pieces->states[i + 1], {},
                                                 &physics::GasState::temperature);
    const double ratio = hot.temperature / cold.temperature;
    if (ratio > 12 && cold.density > hot.density / 2) {
      return fmt::format("the temperature jumps {:.3g}-fold at x = {:g}", ratio, pieces->breaks[i]);
    }
  }
  return {};
}

}  // namespace

// A centre at rest takes a hotter expansion, which resolves the cold states less well.
bool suits_half_range(const cases::Problem& problem, const Survey& survey) {
  if (cases::has_wall(problem)) return true;
  if (!survey.jumps_at_inflow) return false;
  const physics::Vector3 middle = middle_velocity(survey.expected.all());
  return covering_temperature(problem, survey, {0, middle[1], middle[2]}, survey.gas.mass()) <
         2 * covering_temperature(problem, survey, middle, survey.gas.mass());
}

physics::Vector3 expansion_centre(const cases::Problem& problem, const Survey& survey) {
  physics::Vector3 centre = middle_velocity(survey.expected.all());
  const bool split = problem.velocity.basis == velocity::BasisKind::half_range;
  if (cases::has_wall(problem) || (split && suits_half_range(problem, survey))) centre[0] = 0;
  return centre;
}

double expansion_temperature(const cases::Problem& problem, const Survey& survey,
                             const physics::Vector3& centre) {
  const double temperature = covering_temperature(problem, survey, centre, heaviest_mass(survey));
  return gain_in_flight(problem, survey) > strong_gain ? 1.5 * temperature : temperature;
}

// The coefficients of a gas far colder than the expansion hardly fall with the degree. Ahead of a
// shock that does no harm, since that gas is in equilibrium; elsewhere it meets the hot one.
void warn_of_cold_gas(const cases::Problem& problem, const Survey& survey,
                      base::Diagnostics& warnings) {
  for (const Doubt& doubt : {cold_wall(problem, survey.expected), cold_inflow(problem, survey),
                             cold_neighbour(problem)}) {
    if (!doubt) continue;
    base::warn(
        warnings, "cold_gas", "collision.M0",
        fmt::format("{}, more than one expansion spans well, so the result may be off by 5% or "
                    "much more; see --estimate-error, and raise it with a table of degree 40",
                    *doubt));
    return;
  }
}

}  // namespace burnett::policy
