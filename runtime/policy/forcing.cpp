#include "policy/forcing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "burnett/error.hpp"
#include "physics/euler.hpp"

namespace burnett::policy {
namespace {

// A plane of symmetry doubles it.
double whole_gap(const cases::Problem& problem) {
  const auto [a, b] = problem.domain.value().x.value();
  const bool halved = cases::wall_at(problem, 0)->accommodation() == 0 ||
                      cases::wall_at(problem, 1)->accommodation() == 0;
  return (b - a) * (halved ? 2 : 1);
}

struct Steepness {
  const char *key, *quantity;
  double change;  // relative, along a stretch as long as the gap
  double speed;   // of the gas, over that of sound
};

// Poiseuille's parabola with slip; and thermal creep, which the gap bounds in a thin gas.
std::array<Steepness, 2> steepness(const cases::Problem& problem, const Survey& survey) {
  const physics::GasState& state = mid_channel(survey);
  const physics::GasProperties gas = survey.gas.like(state);
  const double gap = whole_gap(problem), theta = gas.theta(state),
               sound = physics::sound_speed(gas, state);
  const double chi =
      std::min(std::max(cases::wall_at(problem, 0)->surface.momentum_accommodation(),
                        cases::wall_at(problem, 1)->surface.momentum_accommodation()),
               1.0);
  const double drop = std::abs(problem.force.pressure_gradient) * gap,
               by_pressure = drop / (state.density * theta),
               by_heat = std::abs(problem.force.temperature_gradient) * gap / state.temperature;
  const double poiseuille = drop * gap / (8 * gas.first_viscosity(state.temperature)) +
                            by_pressure * std::sqrt(theta) * (2 - chi) / chi;
  const double creep = by_heat * std::sqrt(theta) / (2 * chi + gap / gas.mean_free_path(state));
  return {{{"force.pressure_gradient", "pressure", by_pressure, poiseuille / sound},
           {"force.temperature_gradient", "temperature", by_heat, creep / sound}}};
}

// Of the gas without the gradients: the relative spread of its temperature, or half that of its
// velocity over the speed of sound.
double disturbance(const Survey& survey) {
  const physics::GasState& middle = mid_channel(survey);
  const double sound = physics::sound_speed(survey.gas, middle);
  double most = 0;
  for (const physics::GasState& state : survey.expected.all()) {
    const physics::Vector3 &u = state.velocity, &v = middle.velocity;
    most = std::max({most, std::abs(std::log(state.temperature / middle.temperature)),
                     std::hypot(u[1] - v[1], u[2] - v[2]) / (2 * sound)});
  }
  return most;
}

// The terms that are left out are of the order of the change, and of the square of the speed.
void check_gradients(const cases::Problem& problem, const Survey& survey,
                     base::Diagnostics& warnings) {
  if (!problem.force.has_gradients()) return;
  if (!survey.channel) {
    throw InputError("force: the walls of a long channel must set the gas's temperature");
  }
  for (const auto& [key, quantity, change, speed] : steepness(problem, survey)) {
    const auto passes = [&, change = change, speed = speed](double most_change, double most_speed) {
      return change > most_change || speed > most_speed;
    };
    if (!passes(0.12, 0.4)) continue;
    const std::string fault = fmt::format(
        "the {} would change by {:.3g}% along a stretch as long as the gap, and the gas "
        "would reach about Mach {:.2g}",
        quantity, 100 * change, speed);
    if (passes(0.3, 1.5)) {
      throw InputError(fmt::format(
          "{}: too steep to be linear: {}. Give at most {:.2g} of it, and scale the result; or "
          "solve the whole channel as a planar flow",
          key, fault, std::min(0.1 / change, 0.3 / speed)));
    }
    base::warn(
        warnings, "steep_gradient", key,
        fault + ", so the real flow may differ from this linear response by several per cent");
  }
  if (disturbance(survey) < 0.1) return;
  base::warn(warnings, "gradient_base",
             problem.force.pressure_gradient != 0 ? "force.pressure_gradient"
                                                  : "force.temperature_gradient",
             "the gas is far from equilibrium even without the gradients, which act only on its "
             "local Maxwellian; in a thin gas the response is then approximate");
}

}  // namespace

physics::Scaling driven_scaling(const cases::Problem& problem, const Survey& survey,
                                const physics::GasState& expansion) {
  std::vector<physics::GasState> states = survey.given.all();
  const double speed = physics::sound_speed(survey.gas, survey.reference);
  const auto push = [&](double y, double z) {
    if (y == 0 && z == 0) return;
    physics::GasState& state = states.emplace_back(survey.reference);
    state.velocity = expansion.velocity;
    state.velocity[1] += speed * (y / std::hypot(y, z));
    state.velocity[2] += speed * (z / std::hypot(y, z));
  };
  push(problem.force.acceleration[1], problem.force.acceleration[2]);
  const physics::Scaling plain(survey.gas, expansion, states);
  if (!problem.force.has_gradients()) return plain;
  push(1, 0);
  physics::Scaling scaling(survey.gas, expansion, states);
  if (plain.symmetry == physics::Symmetry::axial)
    scaling.symmetry = physics::Symmetry::nearly_axial;
  return scaling;
}

// In time, the gas that was there at the start is pushed for the whole run. Gas that comes in at an
// end is pushed until it has crossed the domain. Along x it falls at most as far as a wall, where
// what it has gained turns into heat. The survey's channel, if any, has the steady flow.
std::vector<physics::GasState> accelerated_states(const cases::Problem& problem,
                                                  const Survey& survey) {
  if (!problem.force.accelerates() || (survey.channel && survey.forgets_start)) return {};
  const physics::Vector3& a = problem.force.acceleration;
  const double length = !problem.domain || cases::is_periodic(problem)
                            ? HUGE_VAL
                            : problem.domain->x.value()[1] - problem.domain->x.value()[0];
  const double falling = a[0] != 0 ? std::sqrt(2 * length / std::abs(a[0])) : HUGE_VAL;
  std::vector<physics::GasState> states;
  for (physics::GasState state : survey.expected.gas) {
    const double thermal = std::sqrt(survey.gas.theta(state));
    const double crossing =
        std::min(length / std::max(std::abs(state.velocity[0]), thermal), falling);
    const double pushed = problem.solve.end_time.value_or(crossing);
    for (int k = 1; k < 3 && !survey.channel; ++k) state.velocity[k] += a[k] * pushed;
    if (cases::has_wall(problem)) {
      const double gain = a[0] * std::min(pushed, crossing);
      states.emplace_back(state).temperature *= 1 + 0.2 * std::abs(gain) / thermal;
      state.velocity[0] += gain / 2;
    } else {
      state.velocity[0] += a[0] * std::min(pushed, falling);
    }
    states.push_back(state);
  }
  return states;
}

double speed_of_response(const cases::Problem& problem, const Survey& survey) {
  if (!problem.force.has_gradients()) return 0;
  const auto [pressure, temperature] = steepness(problem, survey);
  return (pressure.speed + temperature.speed) *
         physics::sound_speed(survey.gas, mid_channel(survey));
}

// In a very thin gas, hardly any molecule stays off the walls for a whole free path.
double gain_in_flight(const cases::Problem& problem, const Survey& survey) {
  const physics::Vector3& a = problem.force.acceleration;
  if ((a[1] == 0 && a[2] == 0) || problem.solve.end_time || !survey.channel) return 0;
  const physics::GasState& state = mid_channel(survey);
  const double length = survey.channel->x.back() - survey.channel->x.front();
  return std::hypot(a[1], a[2]) * std::min(survey.gas.mean_free_path(state), 20 * length) *
         heaviest_mass(survey) / (physics::boltzmann_constant * state.temperature);
}

void check_driving(const cases::Problem& problem, const Survey& survey,
                   base::Diagnostics& warnings) {
  check_gradients(problem, survey, warnings);
  const double gain = gain_in_flight(problem, survey);
  if (gain <= strong_gain) return;
  base::warn(
      warnings, "strong_force", "force.acceleration",
      fmt::format("molecules that fly along the walls gain about {:.2g} thermal speeds before "
                  "they collide, more than the expansion follows well; the flow rate may be "
                  "off by several per cent, and the heat flux by far more",
                  gain));
}

bool is_weakly_driven(const cases::Problem& problem, const Survey& survey) {
  const physics::Force& force = problem.force;
  const bool driven = force.acts_along_y() || force.acceleration[2] != 0;
  return driven && !problem.solve.end_time && cases::between_walls(problem) && survey.channel &&
         disturbance(survey) < 0.1;
}

}  // namespace burnett::policy
