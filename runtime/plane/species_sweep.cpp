#include "plane/species_sweep.hpp"

#include "plane/world.hpp"
#include "polar/tile_kernels.hpp"

namespace burnett::plane {

using polar::tile;

SpeciesSweep::SpeciesSweep(const Setup& setup, int species, const polar::Basis& basis,
                           std::size_t offset, int threads)
    : grid_(*setup.grid),
      basis_(basis),
      offset_(offset),
      threads_(threads),
      rows_(basis.modes()),
      edges_(setup, species, basis),
      transport_(grid_, basis, edges_, threads),
      moment_shares_(polar::tiles_for(grid_.size()), tile * basis.modes().size()),
      source_shares_(polar::tiles_for(grid_.size()), tile * rows_.count),
      edge_shares_(edges_.rows(), basis.ray_size()),
      all_source_(polar::tiles_for(grid_.size()), rows_.count),
      all_sums_(polar::tiles_for(grid_.size()), basis.modes().size()),
      old_edges_(edge_shares_.size()),
      new_edges_(edge_shares_.size()) {}

polar::Source::Batch SpeciesSweep::batch(const State& state, int first_tile) {
  const polar::TileView<const double> own{state.data() + offset_, basis_.modes().size()};
  return {{own[first_tile], own.rows}, {all_source_[own_tile() + first_tile], rows_.count}};
}

void SpeciesSweep::sweep(const State& state, State& next, std::vector<Load>& loads) {
  source_shares_.gather(all_source_[own_tile()], all_source_.data());
  edge_shares_.gather(state.data() + first_edge(), old_edges_.data());
  edges_.remember(old_edges_.data());

  transport_.sweep(all_source_, old_edges_.data(), all_sums_, new_edges_, loads);

  moment_shares_.sum(all_sums_.data(), all_sums_[own_tile()]);
  edge_shares_.sum(new_edges_.data(), next.data() + first_edge());
  sum_over_ranks({&loads.front().mass, loads.size() * sizeof(Load) / sizeof(double)});
  for_each_flux([&](int point, std::size_t place) { next.data()[place] = loads[point].arriving; });
  const polar::TileView<double> own{next.data() + offset_, basis_.modes().size()};
#pragma omp parallel for num_threads(threads_) schedule(static)
  for (int t = 0; t < tiles(); ++t)
    polar::multiply(basis_.to_moments(), all_sums_[own_tile() + t], own[t]);
}

std::vector<double> SpeciesSweep::carry_across(const std::vector<double>& unknowns) {
  std::vector<Load> loads(grid_.edge_points().size());
  transport_.sweep(all_source_, unknowns.data(), all_sums_, new_edges_, loads);
  return new_edges_;
}

polar::Tiles SpeciesSweep::all_moments(const State& state) const {
  polar::Tiles all(polar::tiles_for(grid_.size()), basis_.modes().size());
  moment_shares_.gather(state.data() + offset_, all.data());
  return all;
}

}  // namespace burnett::plane
