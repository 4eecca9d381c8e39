#include "slab/warm_start.hpp"

#include "slab/observables.hpp"
#include "velocity/transfer.hpp"

namespace burnett::slab {

numerics::Field neighbour_correction(const Flow& flow, const SteadySolution& neighbour) {
  numerics::Field g = flow.make_field();

  const Grid& grid = flow.grid();
  const int size = grid.element().points;
  const velocity::Transfer transfer(neighbour.basis, flow.basis());
  for (int point = 0; point < g.points(); ++point) {
    const int own_cell = point / size;
    const double place =
        (own_cell + grid.element().nodes[point % size]) * neighbour.grid.cells() / grid.cells();
    const int cell = static_cast<int>(place);
    const double x = neighbour.grid.faces()[cell] + (place - cell) * neighbour.grid.width(cell);
    const std::vector<double> error =
        interpolate(neighbour.grid.interpolation(x), neighbour.error_of_guess);

    transfer.add(error.data(), -1, g[point]);
  }
  return g;
}

}  // namespace burnett::slab
