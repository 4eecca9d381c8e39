// What can be foreseen of a planar flow before it is solved.
#pragma once

#include "physics/components.hpp"
#include "plane_io/problem.hpp"

namespace burnett::plane_policy {

using geometry::Point;

// A straight stretch of the boundary, or the chord of a short arc.
struct Segment {
  Point from, to;
  int boundary;
  bool curved;
};

struct Survey {
  Survey(const plane_io::Problem& problem, const physics::GasTables& tables);

  double thermal_speed(const physics::GasState& state) const { return std::sqrt(gas.theta(state)); }
  double knudsen() const { return free_path / length; }
  std::vector<physics::GasState> all_states() const;

  // For the heaviest species: its mass over the mean one.
  double heaviest() const;
  // That of a wall, or a guess for an adiabatic one.
  double temperature_of(const plane_io::Wall& wall, Point place) const;

  physics::GasProperties gas;   // in the composition of `reference`
  physics::GasState reference;  // the densest of the streams, which sets the units
  std::vector<physics::Component> components;
  std::vector<bool> kept;  // for each species: whether no boundary lets it in or out
  std::vector<Segment> segments;
  geometry::Box extent;

  std::vector<physics::GasState> streams;  // what enters, and the initial gas that cannot leave
  std::vector<physics::GasState> walls;    // the extremes of what each emits
  std::vector<physics::GasState> heated;   // by coming to rest, by friction, or by a force
  bool closed = true, moves_along_z = false;
  bool has_vacuum = false;  // or reservoirs of which one is nearly that to another
  double adiabatic_temperature = 0;

  bool has_jumps = false;  // in what the boundary emits, from one place to the next

  double length;                   // of the bodies, or across the channel
  double free_path;                // the shortest of the streams
  double wall_free_path;           // the shortest to be expected at a wall
  double mach;                     // the fastest stream's, or that of the walls past each other
  double heat_ratio;               // of the hottest state to the coldest wall; 1 if there is none
  double scale_height = HUGE_VAL;  // in which a force changes the density of a species e-fold
};

// Sets the streams, the walls, and all that follows for the units.
void add_given_states(const plane_io::Problem& problem, Survey& survey);
// Adds the fastest gas that a force drives along a channel, and its heat.
void add_forced_state(const plane_io::Problem& problem, Survey& survey);

// Null unless it is a wall that accommodates.
const plane_io::Wall* diffuse_wall(const plane_io::Boundary& boundary);
// Whether it reflects some molecules as a mirror does.
bool is_specular(const plane_io::Boundary& boundary);

}  // namespace burnett::plane_policy
