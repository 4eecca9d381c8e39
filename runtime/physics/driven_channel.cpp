// Given the temperature, each species follows the barometric law, and the stress, the velocity, the
// heat flux and a new temperature are integrals in turn. A wall that meets the one-way mass flux G
// has the conductance K = 2 chi G / (2 - chi), with one chi for momentum and one for energy. It
// takes the stress K slip, and in its own frame the heat K (2 (theta - theta_wall) + slip^2 / 3).
#include "physics/driven_channel.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace burnett::physics {
namespace {

constexpr int channel_intervals = 64;
using Curve = std::array<double, channel_intervals + 1>;

class DrivenChannel {
 public:
  DrivenChannel(const GasProperties& gas, const std::array<Wall, 2>& walls,
                const Vector3& acceleration, double length, const GasState& mean)
      : gas_(gas.like(mean)),
        walls_(walls),
        acceleration_(acceleration),
        length_(length),
        mean_(mean),
        states_(channel_intervals + 1, mean) {}

  const std::vector<GasState>& solve() {
    for (int iteration = 0; iteration < 40; ++iteration) {
      find_density();
      find_velocity();
      find_temperature();
    }
    find_density();
    return states_;
  }

 private:
  template <class Integrand>
  Curve integral(Integrand integrand) const {
    Curve sum{};
    for (int i = 0; i < channel_intervals; ++i) {
      sum[i + 1] = sum[i] + (integrand(i) + integrand(i + 1)) / 2 * length_ / channel_intervals;
    }
    return sum;
  }

  double conductance(int side, double accommodation) const {
    const GasState& edge = states_[side * channel_intervals];
    const double chi = std::clamp(accommodation, 1e-9, 1.9);
    return 2 * chi / (2 - chi) * edge.density *
           std::sqrt(gas_.theta(edge) / (2 * std::numbers::pi));
  }

  void find_density() {
    const Curve potential = integral(
        [&](int i) { return acceleration_[0] / (boltzmann_constant * states_[i].temperature); });
    const double top = std::ranges::max(potential);
    Curve number{};
    for (GasState& state : states_) state.density = 0;
    for (int s = 0; s < gas_.mixture().size(); ++s) {
      const double mass = gas_.mixture().species(s).mass;
      const auto shape = [&](int i) {
        return std::exp(std::max(mass * (potential[i] - top), -60.0)) / states_[i].temperature;
      };
      const double scale =
          gas_.fraction(s) * mean_.density / gas_.mass() * length_ / integral(shape).back();
      for (int i = 0; i <= channel_intervals; ++i) {
        states_[i].density += mass * scale * shape(i);
        number[i] += scale * shape(i);
        if (!mean_.fractions.empty()) states_[i].fractions[s] = scale * shape(i);
      }
    }
    for (int i = 0; i <= channel_intervals; ++i) {
      for (double& fraction : states_[i].fractions) fraction /= number[i];
      viscosity_[i] = gas_.first_viscosity(states_[i].temperature);
    }
    fluidity_ = integral([&](int i) { return 1 / viscosity_[i]; });
  }

  // In a thin gas the molecules that fly along the walls gain more than slip allows for.
  void find_velocity() {
    const Curve mass = integral([&](int i) { return states_[i].density; }),
                bend = integral([&](int i) { return mass[i] / viscosity_[i]; });
    const GasState& middle = states_[channel_intervals / 2];
    const double knudsen =
        gas_.mean_free_path({mean_.density, middle.temperature, {}, mean_.fractions}) / length_;
    const double flight = std::log1p(2 * knudsen) / 4 * length_ / std::sqrt(gas_.theta(middle));
    for (int side = 0; side < 2; ++side) {
      grip_[side] = conductance(side, walls_[side].surface.momentum_accommodation());
    }
    heating_ = {};
    slip_squared_ = {};
    for (int k = 1; k < 3; ++k) {
      const double a = acceleration_[k], left = walls_[0].at(0, 0).velocity[k],
                   right = walls_[1].at(0, 0).velocity[k];
      const double stress = (left - right - a * (bend.back() + mass.back() / grip_[1])) /
                            (1 / grip_[0] + fluidity_.back() + 1 / grip_[1]);
      slip_squared_[0] += std::pow(stress / grip_[0], 2);
      slip_squared_[1] += std::pow((stress + a * mass.back()) / grip_[1], 2);
      for (int i = 0; i <= channel_intervals; ++i) {
        states_[i].velocity[k] =
            left - stress * (1 / grip_[0] + fluidity_[i]) + a * (flight - bend[i]);
        heating_[i] +=
            std::pow(stress + a * mass[i], 2) / viscosity_[i] + states_[i].density * a * a * flight;
      }
    }
  }

  void find_temperature() {
    std::array<double, 2> resistance{}, edge{};  // theta at each wall, were no heat conducted to it
    for (int side = 0; side < 2; ++side) {
      const double accommodation = walls_[side].surface.energy_accommodation();
      resistance[side] = 1 / (2 * conductance(side, accommodation));
      edge[side] =
          gas_.theta(accommodation > 0 ? walls_[side].temperature.at(0) : mean_.temperature) +
          slip_squared_[side] * (grip_[side] * resistance[side] - 1.0 / 6);
    }
    constexpr double prandtl = 4.0 / 15;  // over the heat capacity
    const Curve made = integral([&](int i) { return heating_[i]; }),
                bend = integral([&](int i) { return made[i] / viscosity_[i]; });
    const double flux = (edge[0] - edge[1] - prandtl * bend.back() - resistance[1] * made.back()) /
                        (resistance[0] + prandtl * fluidity_.back() + resistance[1]);
    for (int i = 0; i <= channel_intervals; ++i) {
      const double theta =
          edge[0] - flux * resistance[0] - prandtl * (flux * fluidity_[i] + bend[i]);
      double& temperature = states_[i].temperature;
      temperature *= std::sqrt(std::clamp(gas_.temperature(theta) / temperature, 0.25, 4.0));
    }
  }

  GasProperties gas_;
  std::array<Wall, 2> walls_;
  Vector3 acceleration_;
  double length_;
  GasState mean_;
  std::vector<GasState> states_;
  Curve viscosity_{}, fluidity_{}, heating_{};  // the second is the integral of one over the first
  std::array<double, 2> grip_{}, slip_squared_{};
};

}  // namespace

GasProfile estimate_driven_channel(const GasProperties& gas, const std::array<Wall, 2>& walls,
                                   const Vector3& acceleration, double a, double b,
                                   const GasState& mean) {
  GasState still = mean;
  still.velocity = {};
  GasProfile profile{{}, DrivenChannel(gas, walls, acceleration, b - a, still).solve()};
  for (int i = 0; i <= channel_intervals; ++i) {
    profile.x.push_back(std::lerp(a, b, static_cast<double>(i) / channel_intervals));
  }
  return profile;
}

}  // namespace burnett::physics
