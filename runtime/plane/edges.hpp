// The boundary during a sweep: what enters the gas, and what becomes of what leaves it.
//
// What comes back waits for the next sweep, among the unknowns: the mass flux onto each point of a
// diffuse wall, and the values that leave through a mirror or a periodic side. Only the mirrors of
// one normal act at once, since each angle that meets them is swept just before its image.
#pragma once

#include "plane/setup.hpp"
#include "polar/reflection.hpp"

namespace burnett::plane {

// The fluxes out of the gas at a point, in the frame that moves with the centre along z.
struct Load {
  double mass, momentum_x, momentum_y, momentum_z, energy;
  double arriving;  // the mass that leaves, without what comes back
};

class Edges {
 public:
  // Both must outlive this.
  Edges(const Setup& setup, const polar::Basis& basis);

  // One or two angles each, to be swept in order with the same edge values.
  const std::vector<std::vector<int>>& groups() const { return groups_; }

  // Whether what leaves at an angle always comes back within its group.
  bool keeps_groups_apart() const;

  // The unknowns are rows as long as the values of one angle. The first are traces, and then come
  // the fluxes onto these points.
  struct Trace {
    int point, angle;
  };
  const std::vector<Trace>& traces() const { return traces_; }
  const std::vector<int>& diffuse_points() const { return diffuse_points_; }
  std::size_t place_of_flux(std::size_t index) const { return traces_.size() * width_ + index; }
  int rows() const;

  // values[edge point][chain][speed], around the sweep of one angle.
  void let_in(int angle, const double* unknowns, double* values) const;
  void let_out(int angle, const double* values, double* unknowns, Load* loads) const;
  // What one angle's values at one point add to its load.
  Load load_of(int angle, Point normal, const double* values) const;

 private:
  struct Gate {
    int emitter = -1, flux = -1, mirror = -1, partner = -1;
    double amount = 0;  // of the emitter; at a wall, for each unit of flux
    double specular = 0;
    bool at_once = false;
  };

  void add_emitter(const physics::Maxwellian& state, Gate& gate);
  void add_wall(int point, const Wall& wall);
  void choose_groups();
  void list_traces();
  double flow(int point, int angle) const {
    return dot(basis_.nodes().directions[angle], points_[point].normal);
  }

  const polar::Basis& basis_;
  const std::vector<EdgePoint>& points_;
  std::size_t width_;
  std::vector<Gate> gates_;
  polar::Equilibrium equilibrium_;
  std::vector<physics::Maxwellian> emitted_states_;
  std::vector<std::vector<double>> emitted_;  // [emitter][angle][chain][speed]
  std::vector<Point> mirror_normals_;
  std::vector<std::vector<std::vector<polar::Share>>> mirrors_;  // [mirror][angle]
  std::vector<std::vector<int>> groups_;
  std::vector<Trace> traces_;
  std::vector<int> trace_of_;  // [point][angle]
  std::vector<int> diffuse_points_;
};

}  // namespace burnett::plane
