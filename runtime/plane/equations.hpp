// The steady equations as a map whose fixed point they are: one sweep takes the moments, the edges'
// unknowns and the regulators' settings to new ones.
#pragma once

#include <deque>

#include "plane/solution.hpp"
#include "plane/species_sweep.hpp"

namespace burnett::plane {

class Equations {
 public:
  // The setup must outlive this.
  Equations(const Setup& setup, const polar::Tensors& tensors, int threads);

  const Setup& setup() const { return setup_; }
  const Grid& grid() const { return *setup_.grid; }
  const polar::Modes& modes() const { return bases_.front().modes(); }
  const polar::Rates& rates() const { return source_.rates(); }
  const Regulators& regulators() const { return regulators_; }
  int threads() const { return threads_; }

  int count() const { return setup_.count(); }
  const std::deque<SpeciesSweep>& species() const { return species_; }
  std::deque<SpeciesSweep>& species() { return species_; }

  State make_state() const;
  // This rank's points.
  int first_point() const { return species_.front().first_point(); }
  int end_point() const { return species_.front().end_point(); }
  int tiles() const { return species_.front().tiles(); }
  // Calls visit(lane, point) for those of one of its tiles. The last may have spare lanes.
  template <class Visit>
  void for_each_point(int tile, Visit visit) const {
    const int first = first_point() + tile * polar::tile;
    for (int p = first; p < std::min(first + polar::tile, end_point()); ++p) visit(p - first, p);
  }

  // At one of them, held within bounds: a species, and the whole gas.
  physics::Maxwellian gas_of(int species, const State& state, int point) const;
  physics::Maxwellian gas_at(const State& state, int point) const;
  // The share of its collisions that this gas has there.
  double thinning(const physics::Maxwellian& gas, int point) const {
    return polar::thinning(gas, setup_.units.drift(), coarseness_[point - first_point()]);
  }

  // Calls visit(edge point, the place of its setting in a state) for this rank's regulators.
  template <class Visit>
  void for_each_setting(Visit visit) const {
    for (int i = setting_shares_.own().first; i < setting_shares_.own().end; ++i) {
      visit(regulators_.points()[i],
            species_.back().end() + std::size_t{polar::tile} * (i - setting_shares_.own().first));
    }
  }

  // Of the last sweep, for each edge point.
  const Loads& loads() const { return loads_; }
  const std::vector<Regulators::Setting>& settings() const { return settings_; }

  // Collective, as is all that follows.
  void sweep(const State& state, State& next, polar::Collisions kind = polar::Collisions::exact);
  // Each species that cannot leave gets back its mass.
  void keep_mass(State& state) const;
  // With the loads and the settings of the last sweep.
  Solution gather(const State& state) const;
  // False if they are not of these equations.
  bool take_edges(const std::vector<double>& all, State& state) const;

 private:
  void find_source(const State& state, polar::Collisions kind);
  void apply_settings(const State& state);
  Regulators::Setting next_setting(int point) const;

  const Setup& setup_;
  int threads_;
  std::vector<physics::Component> components_;
  std::vector<polar::Basis> bases_;
  polar::Source source_;
  std::deque<SpeciesSweep> species_;
  Regulators regulators_;
  Shares setting_shares_;  // a row of a tile's width for each
  std::vector<polar::Source::Workspace> workspaces_;
  std::vector<double> coarseness_;
  Loads loads_;
  std::vector<Regulators::Setting> settings_;
};

}  // namespace burnett::plane
