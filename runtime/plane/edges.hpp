// The boundary during the sweep of one species: what enters the gas, and what becomes of what
// leaves it.
//
// What comes back waits for the next sweep, among the unknowns: the mass flux onto each point of a
// diffuse wall, and the values that leave through any other wall or a periodic side. Only the
// mirrors of one normal act at once, since each angle that meets them is swept just before its
// image.
#pragma once

#include <optional>

#include "plane/load.hpp"
#include "plane/setup.hpp"
#include "polar/lampis.hpp"
#include "polar/reflection.hpp"

namespace burnett::plane {

class Edges {
 public:
  // Both must outlive this.
  Edges(const Setup& setup, int species, const polar::Basis& basis);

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

  // Before a sweep. The first replaces the Maxwellian of a point that has a regulator.
  void emit(int point, const physics::Maxwellian& state);
  void remember(const double* unknowns);

  // values[edge point][chain][speed], around the sweep of one angle.
  void let_in(int angle, const double* unknowns, double* values) const;
  void let_out(int angle, const double* values, double* unknowns, Load* loads) const;

  // What an adiabatic wall would take of the energy that has arrived, at its present temperature.
  double heat_into(int point, const Load& load) const;

 private:
  struct Gate {
    int emitter = -1, flux = -1, mirror = -1, partner = -1;
    // Of the emitter: always, and for each unit of flux.
    double amount = 0, amount_for_flux = 0;
    double specular = 0;
    bool at_once = false, regulated = false;
    // The emitter's energies for each unit of mass, as it enters and as it leaves.
    std::array<std::array<double, 2>, 2> energies{};

    std::shared_ptr<const polar::Lampis> lampis;
    double lampis_theta = 0;
    std::vector<double> memory;  // [angle][chain][speed]
  };

  void add_emitter(int point, const physics::Maxwellian& state);
  void add_wall(int point, const Wall& wall);
  void tune_wall(int point, const physics::Maxwellian& state);
  const Wall& wall_at(int point) const { return std::get<Wall>(rules_[point]); }
  void choose_groups();
  void list_traces();
  double flow(int point, int angle) const {
    return dot(basis_.nodes().directions[angle], points_[point].normal);
  }

  const polar::Basis& basis_;
  const std::vector<EdgePoint>& points_;
  const std::vector<EdgeRule>& rules_;
  std::size_t width_;
  std::vector<Gate> gates_;
  polar::Equilibrium equilibrium_;
  std::optional<physics::Maxwellian> last_emitted_;  // if the next point may share it
  std::vector<std::vector<double>> emitted_;         // [emitter][angle][chain][speed]
  std::vector<Point> mirror_normals_;
  std::vector<std::vector<std::vector<polar::Share>>> mirrors_;  // [mirror][angle]
  std::vector<std::vector<int>> groups_;
  std::vector<Trace> traces_;
  std::vector<int> trace_of_;  // [point][angle]
  std::vector<int> diffuse_points_;
};

}  // namespace burnett::plane
