// Maxwellians in the chain basis. A Maxwellian factors into a function of c_x, its profile, and one
// of (c_y, c_z), so its coefficient of h_i t_chain is rho e_i t_chain.
#pragma once

#include <span>
#include <vector>

#include "physics/state.hpp"
#include "velocity/basis.hpp"

namespace burnett::velocity {

// A temperature below this is taken to be this, so that a passing undershoot at a steep front does
// not end a run.
inline constexpr double least_theta = 1e-3;

// e_0, e_1, ...
class HermiteFactors {
 public:
  explicit HermiteFactors(const physics::Maxwellian& state)
      : u_(state.u[0]), tau_(1 - state.theta) {}
  double next();

 private:
  double u_, tau_;
  int i_ = 0;
  double value_ = 1, before_ = 0;
};

// t_chain for every chain of the basis.
void transverse_factors(const Basis& basis, const physics::Maxwellian& state, std::span<double> t);

// The profile at the nodes, for unit density. In the Burnett basis it is the projection. In the
// half-range basis it is the point values, corrected in degrees 0 to 2 so that the discrete
// density, velocity and temperature are exact: only then is the Maxwellian its own equilibrium.
void maxwellian_profile(BasisKind kind, const NodeSet& set, const physics::Maxwellian& state,
                        double* profile);

// g += share x the Maxwellian.
void add_maxwellian(const Basis& basis, const physics::Maxwellian& state, double share, double* g);

// The Maxwellian as a state.
std::vector<double> maxwellian_state(const Basis& basis, const physics::Maxwellian& state);

}  // namespace burnett::velocity
