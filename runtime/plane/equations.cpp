#include "plane/equations.hpp"

#include <omp.h>

#include "plane/world.hpp"
#include "polar/tile_kernels.hpp"

namespace burnett::plane {

using polar::tile;

Equations::Equations(const Setup& setup, const table::CollisionTable& table, int threads)
    : setup_(setup),
      threads_(threads),
      basis_(setup.make_basis()),
      source_(basis_, table, setup.collisions),
      rows_(basis_.modes()),
      edges_(setup, basis_),
      transport_(grid(), basis_, edges_, threads),
      moment_shares_(polar::tiles_for(grid().size()), tile * basis_.modes().size()),
      source_shares_(polar::tiles_for(grid().size()), tile * rows_.count),
      edge_shares_(edges_.rows(), basis_.ray_size()),
      workspaces_(threads, polar::Source::Workspace(source_)),
      own_source_(source_shares_.own().size(), rows_.count),
      own_sums_(moment_shares_.own().size(), basis_.modes().size()),
      all_source_(polar::tiles_for(grid().size()), rows_.count),
      all_sums_(polar::tiles_for(grid().size()), basis_.modes().size()),
      coarseness_(moment_shares_.own().size() * tile),
      old_edges_(edge_shares_.size()),
      new_edges_(edge_shares_.size()),
      loads_(grid().edge_points().size()) {
  for (int p = first_point(), cell = 0; p < end_point(); ++p) {
    while (grid().first_point(cell + 1) <= p) ++cell;
    coarseness_[p - first_point()] = grid().shape(cell).diameter() / setup.shock_cell;
  }
}

State Equations::make_state() const {
  return {static_cast<int>((moment_count() + edge_shares_.own_size()) / tile), tile};
}

void Equations::find_source(const State& state, polar::Collisions kind) {
  const polar::TileView<const double> own{state.data(), basis_.modes().size()};
  const int tiles = moment_shares_.own().size(), batch = source_.batch();
#pragma omp parallel for num_threads(threads_) schedule(dynamic, 4)
  for (int t = 0; t < tiles; t += batch) {
    source_.apply(std::min(batch, tiles - t), {own[t], own.rows}, &coarseness_[t * tile],
                  {own_source_[t], rows_.count}, workspaces_[omp_get_thread_num()], kind);
  }
}

void Equations::sweep(const State& state, State& next, polar::Collisions kind) {
  find_source(state, kind);
  source_shares_.gather(own_source_.data(), all_source_.data());
  edge_shares_.gather(state.data() + moment_count(), old_edges_.data());

  transport_.sweep(all_source_, old_edges_.data(), all_sums_, new_edges_, loads_);

  moment_shares_.sum(all_sums_.data(), own_sums_.data());
  edge_shares_.sum(new_edges_.data(), next.data() + moment_count());
  sum_over_ranks({&loads_.front().mass, loads_.size() * sizeof(Load) / sizeof(double)});
  for_each_flux([&](int point, std::size_t place) { next.data()[place] = loads_[point].arriving; });
  const polar::TileView<double> own{next.data(), basis_.modes().size()};
#pragma omp parallel for num_threads(threads_) schedule(static)
  for (int t = 0; t < moment_shares_.own().size(); ++t)
    polar::multiply(basis_.to_moments(), own_sums_[t], own[t]);
}

std::vector<double> Equations::carry_across(const std::vector<double>& unknowns) {
  std::vector<Load> loads(loads_.size());
  transport_.sweep(all_source_, unknowns.data(), all_sums_, new_edges_, loads);
  return new_edges_;
}

void Equations::keep_mass(State& state) const {
  if (!setup_.closed) return;
  std::array<double, 2> totals{};  // the area and the mass
  for (int p = first_point(); p < end_point(); ++p) {
    totals[0] += grid().points()[p].area;
    totals[1] += grid().points()[p].area * moments(state, p)[0];
  }
  sum_over_ranks(totals);
  const double factor = setup_.initial.rho * totals[0] / totals[1];
  for (std::size_t i = 0; i < state.size(); ++i) state.data()[i] *= factor;
}

Solution Equations::gather(const State& state) const {
  Solution solution{setup_.grid,
                    basis_.modes(),
                    {polar::tiles_for(grid().size()), basis_.modes().size()},
                    std::vector<double>(edge_shares_.size()),
                    loads_};
  moment_shares_.gather(state.data(), solution.moments.data());
  edge_shares_.gather(state.data() + moment_count(), solution.edges.data());
  return solution;
}

bool Equations::take_edges(const std::vector<double>& all, State& state) const {
  if (all.size() != edge_shares_.size()) return false;
  std::copy_n(all.begin() + std::ptrdiff_t{edge_shares_.own().first} * basis_.ray_size(),
              edge_shares_.own_size(), state.data() + moment_count());
  return true;
}

}  // namespace burnett::plane
