#include "slab/warm_start.hpp"

#include "slab/observables.hpp"
#include "velocity/transfer.hpp"

namespace burnett::slab {

numerics::Field neighbour_correction(const Flow& flow, const SteadySolution& neighbour) {
  numerics::Field g = flow.make_field();
  const velocity::MixtureBasis& mixture = flow.mixture();
  if (!std::ranges::equal(mixture.components(), neighbour.mixture.components(), {},
                          &physics::Component::species, &physics::Component::species)) {
    return g;
  }

  const Grid& grid = flow.grid();
  const int size = grid.element().points;
  const velocity::Transfer transfer(neighbour.mixture.basis(), flow.basis());
  for (int point = 0; point < g.points(); ++point) {
    const int own_cell = point / size;
    const double place =
        (own_cell + grid.element().nodes[point % size]) * neighbour.grid.cells() / grid.cells();
    const int cell = static_cast<int>(place);
    const double x = neighbour.grid.faces()[cell] + (place - cell) * neighbour.grid.width(cell);
    const std::vector<double> correction =
        interpolate(neighbour.grid.interpolation(x), neighbour.correction);

    for (int c = 0; c < mixture.size(); ++c)
      transfer.add(neighbour.mixture.part(correction.data(), c), mixture.part(g[point], c));
  }
  return g;
}

}  // namespace burnett::slab
