// A flow problem as the user gave it, in plain structs and SI units. What is empty gets a default
// from policy/.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "collision/settings.hpp"
#include "physics/euler.hpp"
#include "physics/force.hpp"
#include "physics/wall.hpp"
#include "slab/results.hpp"
#include "slab/scheme.hpp"
#include "solvers/settings.hpp"
#include "velocity/basis_kind.hpp"
#include "walls/boundary.hpp"

namespace burnett::cases {

struct Inflow {
  std::optional<physics::GasState> state;  // empty: the initial state at that end
};
struct Vacuum {};
struct Mirror {};  // a plane of symmetry
using End = std::variant<physics::Wall, Inflow, walls::Periodic, Vacuum, Mirror>;

struct UniformGas {
  physics::GasState state;
};
// Each shock runs into the gas at rest, so there is at most one going right and, to the right of
// it, one going left.
struct MovingShocks {
  struct Shock {
    double mach, position;
    int direction;  // +1 right, -1 left
  };
  physics::GasState rest;
  std::vector<Shock> shocks;
};
using Initial = std::variant<UniformGas, physics::SumOfStates, physics::PiecewiseGas,
                             physics::GasProfile, physics::SteadyShock, MovingShocks>;

enum class Spacing { uniform, refined };

struct CollisionSettings {
  std::optional<int> M0;
  std::optional<collision::Tail> tail;
};

struct VelocitySettings {
  std::optional<velocity::BasisKind> basis;  // M implies burnett; nodes implies half_range
  std::optional<int> M, nodes;
  std::optional<physics::Vector3> centre;
  std::optional<double> temperature;
};

struct Domain {
  std::optional<std::array<double, 2>> x;
  std::optional<double> knudsen;  // instead of x; the defaults turn it into x
  std::optional<int> cells;
  std::optional<slab::Scheme> scheme;  // degree implies dg
  std::optional<int> degree;
  std::optional<Spacing> spacing;
};

// The error asked of each column of the profile, over its peak; 0 where none is.
using Accuracy = slab::ProfileRow;

struct SolveSettings {
  std::optional<solvers::Method> method;  // end_time implies transient
  std::optional<double> end_time, tolerance, cfl;
  std::optional<std::int64_t> max_steps;
  std::optional<Accuracy> accuracy;
  std::optional<bool> self_check;  // once resolved, empty means no
};

struct OutputSettings {
  // With neither x nor points, results are given at the points of the scheme.
  std::vector<double> x;
  std::optional<int> points;
  std::vector<double> times;  // strictly increasing, from 0 to end_time
  std::vector<double> distribution;
  std::optional<double> checkpoint_seconds;
};

struct Problem {
  physics::Mixture gas;
  CollisionSettings collision;
  VelocitySettings velocity;
  std::optional<Domain> domain;    // empty once resolved: a homogeneous gas
  std::optional<End> left, right;  // default: inflow
  Initial initial;
  physics::Force force;
  SolveSettings solve;
  OutputSettings output;
};

// Side 0 is the left end and 1 the right.
const std::optional<End>& boundary(const Problem& problem, int side);
// Null if that end is of another kind. A mirror is a wall that does not accommodate.
const physics::Wall* wall_at(const Problem& problem, int side);
const Inflow* inflow_at(const Problem& problem, int side);
bool is_vacuum(const Problem& problem, int side);
bool has_wall(const Problem& problem);
bool between_walls(const Problem& problem);
bool is_periodic(const Problem& problem);
bool starts_uniform(const Problem& problem);
// At which a wall oscillates, in Hz; 0 if none does.
double highest_frequency(const Problem& problem);

// Where a steady shock is held: at 0, or mid-domain if 0 is not well inside.
double shock_position(const std::array<double, 2>& x);
// Where output positions count from, roughly. The domain must have its extent.
double nominal_origin(const Problem& problem);

}  // namespace burnett::cases
