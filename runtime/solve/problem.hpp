// A flow problem in plain structs and SI units. What is empty gets a default from resolve().
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "space/scheme.hpp"
#include "table/gas_model.hpp"
#include "velocity/basis_kind.hpp"

namespace burnett {

inline constexpr double boltzmann_constant = 1.380649e-23;  // J/K, exact in the SI

using Vector3 = std::array<double, 3>;

struct Gas {
  // What `size` is: a diameter (m) or the true viscosity (Pa s), both at the reference
  // temperature, or the constant of the force kappa r^-eta.
  enum class Measure { diameter, viscosity, kappa };

  GasModel model;
  double mass = 0;
  double reference_temperature = 273.15;
  Measure measure = Measure::diameter;
  double size = 0;
};

// A Maxwellian.
struct GasState {
  double density = 0;
  double temperature = 0;
  Vector3 velocity{};

  bool operator==(const GasState&) const = default;
};

// A number that may vary in time.
struct Signal {
  // Linear between strictly increasing times; constant before the first and after the last.
  struct Ramp {
    std::vector<double> times, values;
  };
  // mean + amplitude sin(2 pi frequency t)
  struct Wave {
    double mean, amplitude, frequency;
  };

  std::variant<double, Ramp, Wave> form = 0.0;

  double at(double time) const;
  double lowest() const;
  double highest() const;
  bool varies() const { return lowest() != highest(); }
  // The first time after this at which a ramp bends; infinite if there is none.
  double next_corner(double time) const;
  // Of a wave; else 0.
  double frequency() const;
};

struct Wall {
  Signal temperature, velocity_y, velocity_z;
  double accommodation = 1;

  bool varies() const { return temperature.varies() || velocity_y.varies() || velocity_z.varies(); }
};
struct Inflow {
  std::optional<GasState> state;  // empty: the initial state at that end
};
struct Periodic {};
using Boundary = std::variant<Wall, Inflow, Periodic>;

struct UniformGas {
  GasState state;
};
struct SumOfStates {
  std::vector<GasState> parts;
};
struct PiecewiseGas {
  std::vector<double> breaks;  // strictly increasing
  std::vector<GasState> states;
};
// Maxwellians at two or more strictly increasing positions, interpolated smoothly.
struct GasProfile {
  std::vector<double> x;
  std::vector<GasState> states;
};
struct SteadyShock {
  double mach = 0;
  double density = 0, temperature = 0;  // upstream
};
// Each shock runs into the gas at rest, so there is at most one going right and, to the right of
// it, one going left.
struct MovingShocks {
  struct Shock {
    double mach, position;
    int direction;  // +1 right, -1 left
  };
  GasState rest;
  std::vector<Shock> shocks;
};
using Initial =
    std::variant<UniformGas, SumOfStates, PiecewiseGas, GasProfile, SteadyShock, MovingShocks>;

enum class Tail { spectral_radius, collision_frequency };
enum class Spacing { uniform, refined };
enum class Method { steady, march, transient };

struct CollisionSettings {
  std::optional<int> M0;
  std::optional<Tail> tail;
};

struct VelocitySettings {
  std::optional<BasisKind> basis;  // M implies burnett; nodes implies half_range
  std::optional<int> M, nodes;
  std::optional<Vector3> centre;
  std::optional<double> temperature;
};

struct Domain {
  std::optional<std::array<double, 2>> x;
  std::optional<double> knudsen;  // instead of x; resolve() turns it into x
  std::optional<int> cells;
  std::optional<Scheme> scheme;  // degree implies dg
  std::optional<int> degree;
  std::optional<Spacing> spacing;
};

struct SolveSettings {
  std::optional<Method> method;  // end_time implies transient
  std::optional<double> end_time, tolerance, cfl;
  std::optional<std::int64_t> max_steps;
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
  Gas gas;
  CollisionSettings collision;
  VelocitySettings velocity;
  std::optional<Domain> domain;         // empty after resolve(): a homogeneous gas
  std::optional<Boundary> left, right;  // default: inflow
  Initial initial;
  SolveSettings solve;
  OutputSettings output;
};

// Side 0 is the left end and 1 the right.
const std::optional<Boundary>& boundary(const Problem& problem, int side);
// Null if that end is of another kind.
const Wall* wall_at(const Problem& problem, int side);
const Inflow* inflow_at(const Problem& problem, int side);
bool has_wall(const Problem& problem);
bool between_walls(const Problem& problem);
bool is_periodic(const Problem& problem);
bool starts_uniform(const Problem& problem);

// The temperatures and velocities of all the walls.
std::vector<const Signal*> wall_signals(const Problem& problem);

}  // namespace burnett
