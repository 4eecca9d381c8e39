#include "policy/shock_size.hpp"

#include <algorithm>
#include <cmath>

#include "physics/euler.hpp"

namespace burnett::policy {
namespace {

// A gradient of pressure parts species of unequal mass, and their friction damps sound as a
// viscosity of about this size would. For two it is x_1 x_2 D ((m_1 - m_2) / m)^2.
double parting_diffusivity(const physics::GasProperties& gas, const physics::GasState& state) {
  double sum = 0;
  for (int a = 0; a < gas.mixture().size(); ++a) {
    const double fraction = gas.fraction(a), mass = gas.mixture().species(a).mass / gas.mass();
    if (std::max(fraction, fraction * mass) > 1 - 1e-9) continue;
    const double others = (1 - fraction * mass) / (1 - fraction);
    const double diffusion = gas.theta(state) / (mass * others * gas.slip_rate(state, a));
    sum += fraction * (1 - mass) * (1 - mass) * diffusion;
  }
  return sum;
}

}  // namespace

ShockTails shock_tails(const physics::GasProperties& gas, const physics::GasState& ahead,
                       double mach) {
  const auto [before, behind] =
      physics::shock_states(gas, {mach, ahead.density, ahead.temperature, ahead.fractions});
  ShockTails tails;
  for (int a = 0; a < gas.mixture().size(); ++a) {
    const double fraction = gas.like(ahead).fraction(a);
    if (fraction == 0 || gas.part(ahead, a).density == ahead.density) continue;
    const double theta =
        physics::boltzmann_constant * before.temperature / gas.mixture().species(a).mass;
    tails.upstream = std::max(
        tails.upstream, (theta / before.velocity[0] + std::sqrt(theta)) / gas.slip_rate(before, a));
    tails.downstream = std::max(tails.downstream, behind.velocity[0] / gas.slip_rate(behind, a));
  }
  return tails;
}

// A weak shock's grows as 1 / (mach - 1). A strong one's is a few free paths of the cold gas
// against the fast molecules from behind, which grow with their speed unless they are hard spheres.
double shock_thickness(const physics::GasProperties& gas, const physics::GasState& ahead,
                       double mach) {
  const double heating = physics::behind_shock(gas, ahead, mach, 1).temperature / ahead.temperature;
  const double omega = gas.omega(ahead.temperature * std::sqrt(heating));
  return gas.mean_free_path(ahead) * std::pow(heating, omega - 0.5) * (2 + 2.8 / (mach - 1)) +
         2.5 * parting_diffusivity(gas.like(ahead), ahead) /
             (std::sqrt(gas.theta(ahead)) * (mach - 1));
}

}  // namespace burnett::policy
