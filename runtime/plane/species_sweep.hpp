// One species' part of a sweep: from its source and its edges' unknowns to new moments and
// unknowns.
//
// Ranks share the points for collisions, and the angles for the sweep. Between the two, every rank
// gets the whole source, and the sums are added up at their owners.
#pragma once

#include "numerics/field.hpp"
#include "plane/transport.hpp"

namespace burnett::plane {

// This rank's unknowns. For each species: its tiles of moments, then its rows of the edges. Last
// come the regulators' settings.
using State = numerics::Field;

class SpeciesSweep {
 public:
  // The setup and the basis must outlive this. Its unknowns start at `offset` in a state.
  SpeciesSweep(const Setup& setup, int species, const polar::Basis& basis, std::size_t offset,
               int threads);

  const polar::Basis& basis() const { return basis_; }
  const Edges& edges() const { return edges_; }
  Edges& edges() { return edges_; }
  const Shares& edge_shares() const { return edge_shares_; }

  // This rank's points.
  int first_point() const { return moment_shares_.own().first * polar::tile; }
  int end_point() const { return std::min(moment_shares_.own().end * polar::tile, grid_.size()); }
  int tiles() const { return moment_shares_.own().size(); }

  // Places in a state.
  std::size_t first() const { return offset_; }
  std::size_t first_edge() const { return offset_ + moment_shares_.own_size(); }
  std::size_t end() const { return first_edge() + edge_shares_.own_size(); }
  double* tile_of(State& state, int tile) const {
    return polar::TileView<double>{state.data() + offset_, basis_.modes().size()}[tile];
  }
  const double* tile_of(const State& state, int tile) const {
    return tile_of(const_cast<State&>(state), tile);
  }
  polar::Lane<double> moments(State& state, int point) const {
    return polar::TileView<double>{state.data() + offset_, basis_.modes().size()}.at(point -
                                                                                     first_point());
  }
  polar::Lane<const double> moments(const State& state, int point) const {
    return moments(const_cast<State&>(state), point);
  }

  // Call visit(trace, its place in a state) and visit(edge point, place) for those of this rank.
  template <class Visit>
  void for_each_trace(Visit visit) const;
  template <class Visit>
  void for_each_flux(Visit visit) const;

  // From this one of the rank's tiles on, for polar::Source to fill.
  polar::Source::Batch batch(const State& state, int tile);
  // Of the last sweep, at one of this rank's points.
  double tail_rate(int point) const { return all_source_.at(point)[rows_.rate]; }

  // Collective, as is all that follows.
  void sweep(const State& state, State& next, std::vector<Load>& loads);
  // A sweep of this rank's angles with the last source, from all the edges' unknowns to its traces.
  std::vector<double> carry_across(const std::vector<double>& unknowns);
  polar::Tiles all_moments(const State& state) const;

 private:
  int own_tile() const { return moment_shares_.own().first; }

  const Grid& grid_;
  const polar::Basis& basis_;
  std::size_t offset_;
  int threads_;
  polar::DistributionRows rows_;
  Edges edges_;
  Transport transport_;
  Shares moment_shares_, source_shares_, edge_shares_;
  polar::Tiles all_source_, all_sums_;
  std::vector<double> old_edges_, new_edges_;
};

template <class Visit>
void SpeciesSweep::for_each_trace(Visit visit) const {
  const Run& own = edge_shares_.own();
  for (int t = own.first; t < std::min<int>(own.end, edges_.traces().size()); ++t)
    visit(edges_.traces()[t], first_edge() + std::size_t{1} * (t - own.first) * basis_.ray_size());
}

template <class Visit>
void SpeciesSweep::for_each_flux(Visit visit) const {
  const std::size_t width = basis_.ray_size();
  for (std::size_t i = 0; i < edges_.diffuse_points().size(); ++i) {
    const std::size_t place = edges_.place_of_flux(i);
    if (edge_shares_.own().holds(static_cast<int>(place / width)))
      visit(edges_.diffuse_points()[i], first_edge() + place - edge_shares_.own().first * width);
  }
}

}  // namespace burnett::plane
