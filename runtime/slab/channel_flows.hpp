// What flows along a channel, and the linear part of what gradients add to the results.
#pragma once

#include "slab/flow.hpp"
#include "slab/results.hpp"

namespace burnett::slab {

ChannelFlows channel_flows(const Flow& flow, const numerics::Field& g);

// Those of the state g + amplitude x h, to first order in the amplitude.
Profile linear_profile(const Flow& flow, const numerics::Field& g, double amplitude,
                       const numerics::Field& h);
ChannelFlows linear_flows(const Flow& flow, const numerics::Field& g, double amplitude,
                          const numerics::Field& h);

}  // namespace burnett::slab
