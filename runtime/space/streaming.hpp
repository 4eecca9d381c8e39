// The streaming term -v_x df/dx with its boundaries: one scalar advection for each velocity node.
//
// DG takes the upwind flux. The finite volume schemes take the HLL flux, with the fastest speeds of
// the whole system: with the upwind flux, WENO never settles on a steady shock. At a wall or an
// inflow every scheme takes the upwind flux.
#pragma once

#include <array>
#include <optional>

#include "space/field.hpp"
#include "space/grid.hpp"
#include "velocity/basis.hpp"
#include "velocity/wall.hpp"

namespace burnett {

// A wall, an inflow, or with neither a periodic end.
struct End {
  std::optional<WallRule> wall;
  std::vector<double> inflow;  // the state outside

  bool periodic() const { return !wall && inflow.empty(); }
};

class Streaming {
 public:
  // `drift` is the x velocity of the expansion centre. The basis and grid must outlive this.
  Streaming(const Basis& basis, const Grid& grid, double drift, std::array<End, 2> ends);

  // One for each thread.
  Field make_workspace() const;

  // Adds the term of the cells first <= cell < last to `rate`, which starts at the first of them.
  // Threads may work on different cells at once.
  void add(int first, int last, const Field& g, double* rate, Field& workspace);

  // The flux in +x through an end (0 left, 1 right), as of the last call that took in its cell.
  const double* end_flux(int side) const { return end_fluxes_[side]; }

  End& end(int side) { return ends_[side]; }
  const End& end(int side) const { return ends_[side]; }
  const double* speeds() const { return speeds_.data(); }
  // The speeds of the nodes that enter through a side; zero for the others.
  const double* entering_speeds(int side) const { return upwind_[side]; }

 private:
  void fill_ghost_cells(int side, const Field& g, Field& workspace) const;
  void face_values(int cell, const Field& g, const Field& workspace, double* left,
                   double* right) const;
  void value_outside(int side, const double* inside, double* outside) const;
  void flux(int face, const double* from_left, const double* from_right, double* out);
  bool is_open(int cell) const {
    return ends_[0].periodic() || (cell >= 0 && cell < grid_->cells());
  }

  const Grid* grid_;
  int stride_;
  std::array<End, 2> ends_;
  AlignedVector speeds_;
  Field upwind_, inner_;  // a flux is [0] times the value from the left plus [1] times the other
  Field end_fluxes_;
};

}  // namespace burnett
