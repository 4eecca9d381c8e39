// The steady equations as a map whose fixed point they are: one sweep takes the moments and the
// edges' unknowns to new ones.
//
// Ranks share the points for collisions, and the angles for the sweep. Between the two, every rank
// gets the whole source, and the sums are added up at their owners.
#pragma once

#include "numerics/field.hpp"
#include "plane/solution.hpp"
#include "plane/transport.hpp"

namespace burnett::plane {

// This rank's unknowns: its tiles of moments, then its rows of the edges.
using State = numerics::Field;

class Equations {
 public:
  // The setup must outlive this.
  Equations(const Setup& setup, const table::CollisionTable& table, int threads);

  const Setup& setup() const { return setup_; }
  const Grid& grid() const { return *setup_.grid; }
  const polar::Basis& basis() const { return basis_; }
  const polar::Source& source() const { return source_; }
  const Edges& edges() const { return edges_; }
  int threads() const { return threads_; }

  State make_state() const;
  // This rank's points.
  int first_point() const { return moment_shares_.own().first * polar::tile; }
  int end_point() const { return std::min(moment_shares_.own().end * polar::tile, grid().size()); }
  polar::Lane<double> moments(State& state, int point) const {
    return polar::TileView<double>{state.data(), basis_.modes().size()}.at(point - first_point());
  }
  polar::Lane<const double> moments(const State& state, int point) const {
    return moments(const_cast<State&>(state), point);
  }
  std::size_t moment_count() const { return moment_shares_.own_size(); }

  const Shares& edge_shares() const { return edge_shares_; }

  // Call visit(trace, its place in a state) and visit(edge point, place) for those of this rank.
  template <class Visit>
  void for_each_trace(Visit visit) const;
  template <class Visit>
  void for_each_flux(Visit visit) const;

  // Collective, as is all that follows.
  void sweep(const State& state, State& next, polar::Collisions kind = polar::Collisions::exact);
  // A sweep of this rank's angles with the last source, from all the edges' unknowns to its traces.
  std::vector<double> carry_across(const std::vector<double>& unknowns);
  // Of the last sweep, at one of this rank's points.
  double tail_rate(int point) const { return own_source_.at(point - first_point())[rows_.rate]; }

  // The share of its collisions that this gas has at one of this rank's points.
  double thinning(const physics::Maxwellian& gas, int point) const {
    return polar::thinning(gas, basis_.centre(), coarseness_[point - first_point()]);
  }

  // A closed domain gets back its mass.
  void keep_mass(State& state) const;
  // With the loads of the last sweep.
  Solution gather(const State& state) const;
  // False if they are not of these equations.
  bool take_edges(const std::vector<double>& all, State& state) const;

 private:
  void find_source(const State& state, polar::Collisions kind);

  const Setup& setup_;
  int threads_;
  polar::Basis basis_;
  polar::Source source_;
  polar::DistributionRows rows_;
  Edges edges_;
  Transport transport_;
  Shares moment_shares_, source_shares_, edge_shares_;
  std::vector<polar::Source::Workspace> workspaces_;
  polar::Tiles own_source_, own_sums_, all_source_, all_sums_;
  std::vector<double> coarseness_, old_edges_, new_edges_;
  std::vector<Load> loads_;
};

template <class Visit>
void Equations::for_each_trace(Visit visit) const {
  const Run& own = edge_shares_.own();
  for (int t = own.first; t < std::min<int>(own.end, edges_.traces().size()); ++t)
    visit(edges_.traces()[t],
          moment_count() + std::size_t{1} * (t - own.first) * basis_.ray_size());
}

template <class Visit>
void Equations::for_each_flux(Visit visit) const {
  const std::size_t width = basis_.ray_size();
  for (std::size_t i = 0; i < edges_.diffuse_points().size(); ++i) {
    const std::size_t place = edges_.place_of_flux(i);
    if (edge_shares_.own().holds(static_cast<int>(place / width)))
      visit(edges_.diffuse_points()[i], moment_count() + place - edge_shares_.own().first * width);
  }
}

}  // namespace burnett::plane
