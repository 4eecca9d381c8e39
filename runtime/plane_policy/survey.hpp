// What can be foreseen of a planar flow before it is solved.
#pragma once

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
  Survey(const plane_io::Problem& problem, const physics::GasTables& table);

  double thermal_speed(const physics::GasState& state) const {
    return std::sqrt(gas.theta(state.temperature));
  }
  double knudsen() const { return free_path / length; }
  std::vector<physics::GasState> all_states() const;

  physics::GasProperties gas;
  std::vector<Segment> segments;
  geometry::Box extent;

  std::vector<physics::GasState> streams;  // what enters; in a closed domain, the initial gas
  std::vector<physics::GasState> walls;    // the extremes of what each emits
  std::vector<physics::GasState> heated;   // by coming to rest, or by friction
  bool closed = true, has_vacuum = false, moves_along_z = false;

  bool has_jumps = false;  // in what the boundary emits, from one place to the next

  double length;          // of the bodies, or across the channel
  double free_path;       // the shortest of the streams
  double wall_free_path;  // the shortest to be expected at a wall
  double mach;            // the fastest stream's, or that of the walls past each other
  double heat_ratio;      // of the hottest state to the coldest wall; 1 if there is none
};

// Null unless it is a wall that accommodates.
const plane_io::Wall* diffuse_wall(const plane_io::Boundary& boundary);
// Whether it reflects some molecules as a mirror does.
bool is_specular(const plane_io::Boundary& boundary);

}  // namespace burnett::plane_policy
