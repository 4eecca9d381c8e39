// A planar flow with every choice made. Densities count in that of the initial state, and
// velocities from the expansion's centre, in its thermal speed; lengths are in metres.
#pragma once

#include <cstdint>
#include <memory>
#include <variant>

#include "plane/grid.hpp"
#include "polar/source.hpp"

namespace burnett::plane {

// What the solver's units are in the user's.
struct Units {
  double density, temperature, speed;
  physics::Vector3 centre;  // in m/s

  double pressure() const { return density * speed * speed; }
  Point drift() const { return {centre[0] / speed, centre[1] / speed}; }
  physics::Maxwellian to_solver(const physics::GasState& state) const {
    physics::Vector3 u;
    for (int k = 0; k < 3; ++k) u[k] = (state.velocity[k] - centre[k]) / speed;
    return {state.density / density, u, state.temperature / temperature};
  }
};

// The rules at a point of the boundary.
struct Reservoir {
  physics::Maxwellian state;  // of no density for a vacuum
};
struct Wall {
  physics::Maxwellian state;  // of unit density
  double accommodation;       // 0 for a mirror
};
struct Periodic {
  int partner;
};
using EdgeRule = std::variant<Reservoir, Wall, Periodic>;

// These decide how soon an answer comes, not what it is.
struct Tuning {
  int depth;              // the past steps that the acceleration keeps
  int patience;           // the sweeps in which the residual must fall to a third
  double mode_weight;     // a moment counts as this to the power of its degree, over the density
  double thin_share;      // of the mean density: thinner gas counts for less
  double drift;           // of the state, at which the second level is built anew
  int least_age;          // in sweeps, before it may be
  int stale_age;          // and after which it is, if a large residual has not fallen
  double round_off;       // a change this small counts as converged
  double largest_change;  // the share of a density or a pressure that acceleration may add or take
  double flow_length;     // the distance in which the gas changes, roughly
  double inertia;         // of the second level, in thermal speeds over that length
  double caution;         // what is added to that for each unit of a large drift
  double setback;         // how many times its least value the residual may grow to
  int most_trials;        // the sweeps that a TraceSolver may take to build
  double escape;          // the rate at which molecules leave, in the same unit
  double rate_share;      // of the fastest collision rate: that which a sweep's step is scaled to
  double warmth;          // its Maxwellians' least theta, over the square of their velocity
  std::array<double, most_degree> thickness;  // in free paths: its cells of degree 1 and 2
};

struct Setup {
  std::shared_ptr<const Grid> grid;
  std::vector<EdgeRule> rules;  // for each of the grid's edge points
  Units units;

  int M0;
  bool moves_along_z;
  polar::NodeLayout layout;
  int speeds, angles;
  polar::CollisionSetup collisions;

  double shock_cell = HUGE_VAL;  // the largest cell that holds a shock; see polar::thinning

  physics::Maxwellian initial;
  bool closed;  // the mass is then that of the initial state

  double tolerance;
  std::int64_t max_steps;
  Tuning tuning;

  polar::Basis make_basis() const {
    return {polar::Modes(M0, moves_along_z), polar::Nodes(layout, speeds, angles), units.drift()};
  }
};

}  // namespace burnett::plane
