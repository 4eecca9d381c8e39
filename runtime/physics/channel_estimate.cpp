// In the coordinate s = int dx / mu, scaled by its total S to run over [0, 1], the stress tau is
// uniform, the velocity linear and theta = theta_0 + slope s - heating s^2, with
// heating = (2/15) (tau S)^2 for a Prandtl number of 2/3. A wall that meets the one-way mass flux G
// resists by R = (2 - chi) / (2 chi G): the gas slips by tau R, and its theta exceeds the wall's by
// R/2 times the conducted heat, plus a third of the slip squared. The pressure, S and R are found
// by iteration.
#include "physics/channel_estimate.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace burnett::physics {

GasProfile estimate_channel(const GasProperties& gas, const std::array<Wall, 2>& walls, double a,
                            double b, double mean_density) {
  constexpr int intervals = 64, iterations = 30;
  std::array<double, 2> wall_theta{};
  for (int side = 0; side < 2; ++side) {  // a mirror may have no temperature
    const double own = walls[side].temperature.at(0);
    wall_theta[side] = gas.theta(own > 0 ? own : walls[1 - side].temperature.at(0));
  }
  const double sliding_y = walls[1].velocity_y.at(0) - walls[0].velocity_y.at(0);
  const double sliding_z = walls[1].velocity_z.at(0) - walls[0].velocity_z.at(0);
  const double sliding = std::hypot(sliding_y, sliding_z);

  std::vector<double> theta(intervals + 1, (wall_theta[0] + wall_theta[1]) / 2),
      distance(intervals + 1);
  double pressure = 0, slip[2] = {}, sheared = 0;  // the last two as shares of the sliding speed
  for (int iteration = 0;; ++iteration) {
    double mass = 0;
    for (int i = 0; i < intervals; ++i) {
      const double middle = (theta[i] + theta[i + 1]) / 2;
      const double step = gas.first_viscosity(gas.temperature(middle)) / intervals;
      distance[i + 1] = distance[i] + step;
      mass += step / middle;
    }
    pressure = mean_density * distance.back() / mass;
    if (iteration == iterations) break;

    double resistance[2];  // R / S
    for (int side = 0; side < 2; ++side) {
      const double chi = std::max(walls[side].accommodation(), 1e-9);
      const double flux = pressure / std::sqrt(2 * std::numbers::pi * theta[side * intervals]);
      resistance[side] = (2 - chi) / (2 * chi * flux) * distance.back() / (b - a);
    }
    sheared = 1 / (1 + resistance[0] + resistance[1]);
    double edge[2], jump[2];
    for (int side = 0; side < 2; ++side) {
      slip[side] = sheared * resistance[side];
      edge[side] = wall_theta[side] + std::pow(sliding * slip[side], 2) / 3;
      jump[side] = 15.0 / 8 * resistance[side];
    }
    const double heating = 2.0 / 15 * std::pow(sliding * sheared, 2);
    const double slope =
        (edge[1] - edge[0] + heating * (1 + 2 * jump[1])) / (1 + jump[0] + jump[1]);
    for (int i = 0; i <= intervals; ++i) {
      const double s = static_cast<double>(i) / intervals;
      theta[i] = (theta[i] + edge[0] + slope * (jump[0] + s) - heating * s * s) / 2;
    }
  }

  GasProfile profile;
  for (int i = 0; i <= intervals; ++i) {
    const double share = slip[0] + sheared * i / intervals;
    profile.x.push_back(std::lerp(a, b, distance[i] / distance.back()));
    profile.states.push_back({pressure / theta[i],
                              gas.temperature(theta[i]),
                              {0, walls[0].velocity_y.at(0) + share * sliding_y,
                               walls[0].velocity_z.at(0) + share * sliding_z}});
  }
  return profile;
}

GasProfile estimate_pocket(const GasProperties& gas, const Wall& wall, const GasState& stream,
                           int open, double a, double b) {
  using std::numbers::pi;
  // The moments of v_x over the entering half, in units of the thermal speed.
  const double speed = std::sqrt(gas.theta(stream.temperature));
  const double s = std::max((1 - 2 * open) * stream.velocity[0] / speed, -4.0);
  const double share = std::erfc(-s / std::numbers::sqrt2) / 2,
               edge = std::exp(-s * s / 2) / std::sqrt(2 * pi);
  const double first = s * share + edge, third = s * (s * s + 3) * share + (s * s + 2) * edge;

  std::array<Wall, 2> walls = {wall, wall};
  walls[open] = {
      {stream.temperature * (third / first + 2) / 4}, {stream.velocity[1]}, {stream.velocity[2]}};
  GasProfile profile;
  double mean_density = stream.density;
  for (int iteration = 0; iteration < 4; ++iteration) {
    profile = estimate_channel(gas, walls, a, b, mean_density);
    const GasState& mouth = open == 0 ? profile.states.front() : profile.states.back();
    const double gain = stream.density * speed * first /
                        (mouth.density * std::sqrt(gas.theta(mouth.temperature) / (2 * pi)));
    for (GasState& state : profile.states) state.density *= gain;
    mean_density *= gain;
  }
  return profile;
}

}  // namespace burnett::physics
