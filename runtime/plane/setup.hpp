// A planar flow with every choice made. Each species has its own unit of density, and its
// velocities count from the expansion's centre, in its own thermal speed; lengths are in metres.
#pragma once

#include <cstdint>
#include <memory>
#include <variant>

#include "physics/surface.hpp"
#include "plane/grid.hpp"
#include "polar/source.hpp"

namespace burnett::plane {

// What the solver's units are in the user's.
struct Units {
  double density, temperature, speed;
  physics::Vector3 centre;  // in m/s

  double pressure() const { return density * speed * speed; }
  Point drift() const { return {centre[0] / speed, centre[1] / speed}; }
  Units of(const physics::Component& component) const {
    return {density * component.density(), temperature, speed * component.speed(), centre};
  }
  physics::Maxwellian to_solver(const physics::GasState& state) const {
    physics::Vector3 u;
    for (int k = 0; k < 3; ++k) u[k] = (state.velocity[k] - centre[k]) / speed;
    return {state.density / density, u, state.temperature / temperature};
  }
};

// The rules for a species at a point of the boundary.
struct Reservoir {
  physics::Maxwellian state;  // of no density for a vacuum
  // At 1, its density and its speed across the boundary follow the gas, so that the static pressure
  // there is that of `state`. At 0 it emits just that.
  double hold = 0;
};
struct Wall {
  physics::Maxwellian state;       // of unit density
  physics::Scattering scattering;  // of what it does not absorb
  double absorbed = 0;             // a share of what arrives
  double vapour = 0;               // the density of the half Maxwellian that it gives off
  bool adiabatic = false;          // its temperature is then only a first guess

  bool is_lampis() const { return scattering.law == physics::Scattering::Law::cercignani_lampis; }
  // The shares that come back as its Maxwellian, and as from a mirror. See polar::Lampis.
  double diffuse() const { return (1 - absorbed) * (is_lampis() ? 1 : scattering.normal); }
  double specular() const { return is_lampis() ? 0 : (1 - absorbed) * (1 - scattering.normal); }
  // The accommodation of the energy along it.
  double tangential_energy() const {
    return scattering.tangential * (is_lampis() ? 2 - scattering.tangential : 1);
  }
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

struct Species {
  physics::Component component;
  std::vector<EdgeRule> rules;  // for each of the grid's edge points; all species have one kind
  polar::NodeLayout layout;
  physics::Maxwellian initial;
  bool closed;  // its mass is then that of the initial state
};

struct Setup {
  std::shared_ptr<const Grid> grid;
  Units units;                   // of the whole gas
  std::vector<Species> species;  // those that the flow holds
  int named_species;             // those of a mixture, with the absent ones; 0 for a single gas

  int M0;
  bool moves_along_z;
  int speeds, angles;
  polar::CollisionSetup collisions;

  double shock_cell = HUGE_VAL;  // the largest cell that holds a shock; see polar::thinning

  double tolerance;
  std::int64_t max_steps;
  Tuning tuning;

  int count() const { return static_cast<int>(species.size()); }
  Units units_of(int a) const { return units.of(species[a].component); }
  const EdgeRule& rule(int a, int point) const { return species[a].rules[point]; }
};

}  // namespace burnett::plane
