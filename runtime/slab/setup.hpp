// A flow in one dimension with every choice made: all that the slab and the solvers are told.
// policy/ makes it from a case. SI units, unless it says otherwise.
#pragma once

#include <array>
#include <memory>
#include <variant>
#include <vector>

#include "base/thread_team.hpp"
#include "collision/settings.hpp"
#include "physics/force.hpp"
#include "physics/scaling.hpp"
#include "slab/mesh.hpp"
#include "slab/scheme.hpp"
#include "solvers/settings.hpp"
#include "velocity/basis.hpp"
#include "walls/boundary.hpp"

namespace burnett::slab {

struct Mesh {
  std::array<double, 2> x;
  int cells;
  std::vector<Focus> foci;  // none for a uniform mesh
  Scheme scheme;
  int degree;  // 0 for the finite volume schemes

  // A double, so that it cannot overflow.
  double points() const { return cells * (degree + 1.0); }
};

// Two states with a layer between them.
struct Front {
  std::array<physics::GasState, 2> states;  // left, right
  double position, thickness;
};

// What two open ends would fill the domain with if there were no collisions.
struct FreeFlight {};

// The initial state, or the steady method's first guess. A Front is a tanh blend.
using Start = std::variant<physics::SumOfStates, physics::PiecewiseGas, physics::GasProfile, Front,
                           FreeFlight>;

struct Setup;

// A shock that runs into the start, a gas at rest, with the structure that it has when it stands.
struct TravellingShock {
  double mach, position;
  int direction;  // +1 right, -1 left
  std::shared_ptr<const Setup> standing;
};

// What makes the steady state unique: see mass_pin.hpp.
struct FixedByEnds {};
struct FixedMass {};
struct FixedFront {
  Front front;
  double midpoint;  // the output position at which the density is midway
  double strength;  // it returns to its place at this rate, per crossing by sound
};
using Constraint = std::variant<FixedByEnds, FixedMass, FixedFront>;

// When time steps apply the constraint. The steady method always does.
enum class Pinning { never, always, once_stalled };

// Of the steady method. Temperatures are in units of the expansion's.
struct Preconditioning {
  int coarse_degree;
  double radius_share, tail_share;  // of these two rates, which make the sweep's damping
  double warmth;                    // the iteration treats the gas as no colder than this,
  double shape_warmth;              // and the coarse level its shapes
  double least_kept;                // of the density and temperature at a point, in one step
};

struct Output {
  std::vector<double> x;  // empty: at the points of the scheme
  std::vector<double> times, distribution;
  double checkpoint_seconds;
};

struct Setup {
  physics::GasProperties gas;  // in the reference composition
  physics::Scaling scaling;
  std::vector<physics::Component> components;
  velocity::BasisShape basis;
  collision::Settings collision;

  bool homogeneous;  // then the mesh is one periodic cell
  Mesh mesh;
  std::array<walls::Boundary, 2> ends;  // left, right
  physics::Force force;
  double response_speed;  // about the most that the gradients give the gas

  Start start;
  std::vector<TravellingShock> travelling;
  Constraint constraint;
  Pinning pinning;

  solvers::Method method;
  solvers::Stopping stopping;
  solvers::Iteration iteration;
  Preconditioning preconditioning;
  double cfl;  // limits the step further
  solvers::Stepping stepping;
  base::ThreadTeam::Thresholds threading;

  Output output;

  // Null if that end is of another kind.
  const physics::Wall* wall(int side) const { return std::get_if<physics::Wall>(&ends[side].rule); }
  bool absorbs(int side, int species) const {
    return wall(side) != nullptr && wall(side)->surface.absorbed(species) > 0;
  }
};

}  // namespace burnett::slab
