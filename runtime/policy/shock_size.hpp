// How far a standing shock reaches, in m.
#pragma once

#include "physics/gas_properties.hpp"

namespace burnett::policy {

// The lengths over which the species of a mixture part and meet again, ahead of a shock and behind
// it: the light ones diffuse upstream, and the heavy ones overshoot. Zero for a single gas.
struct ShockTails {
  double upstream = 0, downstream = 0;
};
ShockTails shock_tails(const physics::GasProperties& gas, const physics::GasState& ahead,
                       double mach);

// The density jump over its steepest slope, to within a third or so.
double shock_thickness(const physics::GasProperties& gas, const physics::GasState& ahead,
                       double mach);

}  // namespace burnett::policy
