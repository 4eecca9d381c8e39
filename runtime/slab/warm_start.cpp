#include "slab/warm_start.hpp"

#include "numerics/vectors.hpp"
#include "slab/observables.hpp"

namespace burnett::slab {

numerics::Field neighbour_correction(const Flow& flow, const SteadySolution& neighbour) {
  numerics::Field g = flow.make_field();
  const velocity::Basis& basis = flow.basis();
  const Grid& grid = flow.grid();
  const int size = grid.element().points,
            common_degree = std::min(basis.shape().M0, neighbour.basis.shape().M0);
  for (int point = 0; point < g.points(); ++point) {
    const int own_cell = point / size;
    const double place =
        (own_cell + grid.element().nodes[point % size]) * neighbour.grid.cells() / grid.cells();
    const int cell = static_cast<int>(place);
    const double x = neighbour.grid.faces()[cell] + (place - cell) * neighbour.grid.width(cell);
    const std::vector<double> error =
        interpolate(neighbour.grid.interpolation(x), neighbour.error_of_guess);

    if (basis.shape() == neighbour.basis.shape()) {
      numerics::add_scaled(error.size(), -1, error.data(), g[point]);
      continue;
    }
    for (const velocity::Chain& chain : basis.chains()) {
      const velocity::Chain* same = neighbour.basis.find_chain(chain.p, chain.m, chain.sine);
      for (int i = 0; same != nullptr && i < chain.count_up_to(common_degree); ++i) {
        basis.add(g[point], chain, i, -neighbour.basis.coefficient(error.data(), *same, i));
      }
    }
  }
  return g;
}

}  // namespace burnett::slab
