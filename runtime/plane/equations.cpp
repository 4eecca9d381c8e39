#include "plane/equations.hpp"

#include <omp.h>

#include "plane/world.hpp"

namespace burnett::plane {
namespace {

using polar::tile;

std::vector<polar::Basis> bases_of(const Setup& setup) {
  std::vector<polar::Basis> bases;
  bases.reserve(setup.count());
  for (int a = 0; a < setup.count(); ++a) {
    bases.emplace_back(polar::Modes(setup.M0, setup.moves_along_z),
                       polar::Nodes(setup.species[a].layout, setup.speeds, setup.angles),
                       setup.units_of(a).drift());
  }
  return bases;
}

}  // namespace

Equations::Equations(const Setup& setup, const polar::Tensors& tensors, int threads)
    : setup_(setup),
      threads_(threads),
      components_(tensors.gas.components),
      bases_(bases_of(setup)),
      source_(bases_, tensors, setup.collisions),
      regulators_(setup),
      setting_shares_(static_cast<int>(regulators_.points().size()), tile),
      workspaces_(threads, polar::Source::Workspace(source_)),
      loads_(count(), std::vector<Load>(grid().edge_points().size())) {
  for (int a = 0; a < count(); ++a)
    species_.emplace_back(setup, a, bases_[a], a == 0 ? 0 : species_.back().end(), threads);
  coarseness_.resize(species_.front().tiles() * tile);
  for (int p = first_point(), cell = 0; p < end_point(); ++p) {
    while (grid().first_point(cell + 1) <= p) ++cell;
    coarseness_[p - first_point()] = grid().shape(cell).diameter() / setup.shock_cell;
  }
  for (int p = 0; p < std::ssize(grid().edge_points()); ++p)
    settings_.push_back(regulators_.first_setting(p));
}

State Equations::make_state() const {
  return {static_cast<int>((species_.back().end() + setting_shares_.own_size()) / tile), tile};
}

physics::Maxwellian Equations::gas_of(int species, const State& state, int point) const {
  return held_in_bounds(setup_.collisions,
                        state_of(modes(), species_[species].moments(state, point)));
}

physics::Maxwellian Equations::gas_at(const State& state, int point) const {
  if (count() == 1) return gas_of(0, state, point);
  std::vector<physics::Maxwellian> states(count());
  for (int a = 0; a < count(); ++a) states[a] = gas_of(a, state, point);
  return mixture_of(setup_.collisions, components_, states);
}

void Equations::find_source(const State& state, polar::Collisions kind) {
  const int tiles = species_.front().tiles(), batch = polar::PairSums::batch();
#pragma omp parallel for num_threads(threads_) schedule(dynamic, 4)
  for (int t = 0; t < tiles; t += batch) {
    std::vector<polar::Source::Batch> batches;
    batches.reserve(species_.size());
    for (SpeciesSweep& one : species_) batches.push_back(one.batch(state, t));
    source_.apply(std::min(batch, tiles - t), batches, &coarseness_[t * tile],
                  workspaces_[omp_get_thread_num()], kind);
  }
}

void Equations::apply_settings(const State& state) {
  std::vector<double> all(setting_shares_.size());
  setting_shares_.gather(state.data() + species_.back().end(), all.data());
  for (std::size_t i = 0; i < regulators_.points().size(); ++i) {
    const int point = regulators_.points()[i];
    settings_[point] = {all[i * tile], all[i * tile + 1]};
    for (int a = 0; a < count(); ++a)
      species_[a].edges().emit(point, regulators_.emitted(a, point, settings_[point]));
  }
}

Regulators::Setting Equations::next_setting(int point) const {
  const Regulators::Setting& last = settings_[point];
  if (!regulators_.is_wall(point))
    return regulators_.settle_opening(point, last, regulators_.leaving(point, last, loads_));
  std::vector<double> heats(count());
  for (int a = 0; a < count(); ++a)
    heats[a] = species_[a].edges().heat_into(point, loads_[a][point]);
  return regulators_.settle_wall(point, last, heats, loads_);
}

void Equations::sweep(const State& state, State& next, polar::Collisions kind) {
  find_source(state, kind);
  apply_settings(state);
  for (int a = 0; a < count(); ++a) species_[a].sweep(state, next, loads_[a]);
  for_each_setting([&](int point, std::size_t place) {
    std::ranges::copy(next_setting(point), next.data() + place);
  });
}

void Equations::keep_mass(State& state) const {
  for (int a = 0; a < count(); ++a) {
    if (!setup_.species[a].closed) continue;
    const SpeciesSweep& one = species_[a];
    std::array<double, 2> totals{};  // the area and the mass
    for (int p = first_point(); p < end_point(); ++p) {
      totals[0] += grid().points()[p].area;
      totals[1] += grid().points()[p].area * one.moments(state, p)[0];
    }
    sum_over_ranks(totals);
    const double factor = setup_.species[a].initial.rho * totals[0] / totals[1];
    for (std::size_t i = one.first(); i < one.end(); ++i) state.data()[i] *= factor;
  }
}

Solution Equations::gather(const State& state) const {
  const int tiles = polar::tiles_for(grid().size()), size = modes().size() * tile;
  Solution solution{setup_.grid, modes(), {tiles, count() * modes().size()}, {}, loads_, settings_};
  const auto append = [&](const Shares& shares, std::size_t place) {
    const std::size_t first = solution.edges.size();
    solution.edges.resize(first + shares.size());
    shares.gather(state.data() + place, solution.edges.data() + first);
  };
  for (int a = 0; a < count(); ++a) {
    const polar::Tiles own = species_[a].all_moments(state);
    for (int t = 0; t < tiles; ++t) std::copy_n(own[t], size, solution.moments[t] + a * size);
    append(species_[a].edge_shares(), species_[a].first_edge());
  }
  append(setting_shares_, species_.back().end());
  return solution;
}

bool Equations::take_edges(const std::vector<double>& all, State& state) const {
  std::size_t size = setting_shares_.size();
  for (const SpeciesSweep& one : species_) size += one.edge_shares().size();
  if (all.size() != size) return false;
  const double* from = all.data();
  const auto take = [&](const Shares& shares, std::ptrdiff_t width, std::size_t place) {
    std::copy_n(from + shares.own().first * width, shares.own_size(), state.data() + place);
    from += shares.size();
  };
  for (const SpeciesSweep& one : species_)
    take(one.edge_shares(), one.basis().ray_size(), one.first_edge());
  take(setting_shares_, tile, species_.back().end());
  return true;
}

}  // namespace burnett::plane
