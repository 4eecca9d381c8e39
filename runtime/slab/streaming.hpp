// The streaming term -v_x df/dx with its boundaries: one scalar advection for each velocity node.
//
// DG takes the upwind flux. The finite volume schemes take the HLL flux, with the fastest speeds of
// each species: with the upwind flux, WENO never settles on a steady shock. At a wall or an
// inflow every scheme takes the upwind flux. At a mirror it takes what it would between the gas and
// its image.
#pragma once

#include <array>
#include <vector>

#include "numerics/field.hpp"
#include "slab/end.hpp"
#include "slab/grid.hpp"

namespace burnett::slab {

class Streaming {
 public:
  // `drift` is the x velocity of the expansion centre. The basis and grid must outlive this.
  Streaming(const velocity::MixtureBasis& mixture, const Grid& grid, double drift,
            std::array<End, 2> ends);

  // One for each thread.
  numerics::Field make_workspace() const;

  // Adds the term of the cells first <= cell < last to `rate`, which starts at the first of them.
  // Threads may work on different cells at once.
  void add(int first, int last, const numerics::Field& g, double* rate, numerics::Field& workspace);

  // Gives each adiabatic wall its temperature for this state. To be called before add().
  void balance_walls(const numerics::Field& g, numerics::Field& workspace);

  // The flux in +x through an end (0 left, 1 right), as of the last call that took in its cell.
  const double* end_flux(int side) const { return end_fluxes_[side]; }

  End& end(int side) { return ends_[side]; }
  const End& end(int side) const { return ends_[side]; }
  const double* speeds() const { return speeds_.data(); }
  // A node's mirror image about the expansion centre.
  int opposite(int node) const { return opposite_[node]; }
  // The speeds of the nodes that enter through a side; zero for the others.
  const double* entering_speeds(int side) const { return upwind_[side]; }

 private:
  void fill_ghost_cells(int side, const numerics::Field& g, numerics::Field& workspace) const;
  void face_values(int cell, const numerics::Field& g, const numerics::Field& workspace,
                   double* left, double* right) const;
  void outside(int side, const double* inside, double* out) const;
  void flux(int face, const double* from_left, const double* from_right, double* out);
  bool is_mirror(int side) const { return ends_[side].is_mirror(); }
  bool is_open(int cell) const {
    return ends_[0].is_periodic() || (cell >= 0 && cell < grid_->cells());
  }

  const Grid* grid_;
  int stride_;
  std::array<End, 2> ends_;
  simd::AlignedVector speeds_;
  std::vector<int> opposite_;
  numerics::Field upwind_,
      inner_;  // a flux is [0] times the value from the left plus [1] times the other
  numerics::Field end_fluxes_;
};

}  // namespace burnett::slab
