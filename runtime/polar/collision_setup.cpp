#include "polar/collision_setup.hpp"

#include <algorithm>

namespace burnett::polar {

physics::Maxwellian held_in_bounds(const CollisionSetup& setup, physics::Maxwellian state) {
  if (!(state.rho > collision::least_density)) return {collision::least_density, {}, 1};
  for (double& u : state.u) u = std::clamp(u, -setup.fastest, setup.fastest);
  state.theta = std::clamp(state.theta, setup.least_theta, setup.most_theta);
  return state;
}

physics::Maxwellian mixture_of(const CollisionSetup& setup,
                               std::span<const physics::Component> components,
                               std::span<const physics::Maxwellian> states) {
  if (states.size() == 1) return states[0];
  physics::Maxwellian whole{0, {}, 0};
  double mass = 0, fastest = HUGE_VAL;
  for (std::size_t a = 0; a < states.size(); ++a) {
    const double own = components[a].density() * states[a].rho, speed = components[a].speed();
    mass += own;
    fastest = std::min(fastest, setup.fastest * speed);
    for (int k = 0; k < 3; ++k) whole.u[k] += own * speed * states[a].u[k];
  }
  for (double& u : whole.u) u /= mass;
  for (std::size_t a = 0; a < states.size(); ++a) {
    const double number = components[a].number * states[a].rho, speed = components[a].speed();
    double slip = 0;
    for (int k = 0; k < 3; ++k) slip += std::pow(states[a].u[k] - whole.u[k] / speed, 2);
    whole.rho += number;
    whole.theta += number * (states[a].theta + slip / 3);
  }
  whole.theta = std::min(whole.theta / whole.rho, setup.most_theta);
  for (double& u : whole.u) u = std::clamp(u, -fastest, fastest);
  return whole;
}

physics::Maxwellian member_of(const physics::Maxwellian& mixture,
                              const physics::Component& component, double rho) {
  const double scale = std::sqrt(component.mass);
  return {rho, {scale * mixture.u[0], scale * mixture.u[1], scale * mixture.u[2]}, mixture.theta};
}

double thinning(const physics::Maxwellian& state, geometry::Point centre, double coarseness) {
  const double excess = coarseness * std::min(state.rho, 1.0);
  if (excess <= 1) return 1;
  const double mach =
      length(centre + geometry::Point{state.u[0], state.u[1]}) / std::sqrt(5.0 / 3 * state.theta);
  const double t = std::clamp((mach - 1) / 1.5, 0.0, 1.0);
  return std::pow(excess, -t * t * (3 - 2 * t));
}

}  // namespace burnett::polar
