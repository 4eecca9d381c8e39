#include "slab/channel_flows.hpp"

#include "slab/observables.hpp"
#include "slab/response_equations.hpp"

namespace burnett::slab {
namespace {

constexpr double column_step = 1e-5;  // of a central difference; h is of order 1

double to_first_order(double value, double amplitude, double ahead, double behind) {
  return value + amplitude * (ahead - behind) / (2 * column_step);
}

}  // namespace

ChannelFlows channel_flows(const Flow& flow, const numerics::Field& g) {
  const physics::Scaling& scaling = flow.scaling();
  ChannelFlows flows{};
  for (int point = 0; point < g.points(); ++point) {
    const double width = flow.grid().weight(point) * scaling.length;
    const physics::GasState state = flow.gas_state(g[point]);
    const physics::Vector3 heat = scaling.to_user(flow.mixture().moments(g[point]).heat_flux,
                                                  scaling.pressure() * scaling.speed);
    flows.mass_flow += width * state.density * state.velocity[1];
    flows.heat_flow += width * heat[1];
  }
  return flows;
}

Profile linear_profile(const Flow& flow, const numerics::Field& g, double amplitude,
                       const numerics::Field& h) {
  Profile profile = make_profile(flow, g);
  const Profile ahead = make_profile(flow, displaced(g, column_step, h)),
                behind = make_profile(flow, displaced(g, -column_step, h));
  for (std::size_t i = 0; i < profile.size(); ++i) {
    for (std::size_t c = 0; c < profile[i].size(); ++c) {
      profile[i][c] = to_first_order(profile[i][c], amplitude, ahead[i][c], behind[i][c]);
    }
  }
  return profile;
}

ChannelFlows linear_flows(const Flow& flow, const numerics::Field& g, double amplitude,
                          const numerics::Field& h) {
  const ChannelFlows base = channel_flows(flow, g),
                     ahead = channel_flows(flow, displaced(g, column_step, h)),
                     behind = channel_flows(flow, displaced(g, -column_step, h));
  return {to_first_order(base.mass_flow, amplitude, ahead.mass_flow, behind.mass_flow),
          to_first_order(base.heat_flow, amplitude, ahead.heat_flow, behind.heat_flow)};
}

}  // namespace burnett::slab
