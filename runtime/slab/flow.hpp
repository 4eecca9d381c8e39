// A setup made discrete in space and velocity: dg/dt = streaming + collisions + force, in the
// solver's units. A homogeneous gas is one point with no streaming.
#pragma once

#include <algorithm>
#include <optional>

#include "base/thread_team.hpp"
#include "collision/operator.hpp"
#include "slab/body_force.hpp"
#include "slab/cell_shares.hpp"
#include "slab/setup.hpp"
#include "slab/streaming.hpp"

namespace burnett::slab {

class Flow {
 public:
  // At most `threads` are used; 0 for OpenMP's default.
  Flow(Setup setup, const physics::GasTables& tables, int threads);
  Flow(const Flow&) = delete;
  Flow& operator=(const Flow&) = delete;
  ~Flow() = default;

  const Setup& setup() const { return setup_; }
  const physics::GasTables& tables() const { return tables_; }
  const physics::GasProperties& gas() const { return setup_.gas; }
  const physics::Scaling& scaling() const { return setup_.scaling; }
  const velocity::MixtureBasis& mixture() const { return mixture_; }
  // That of each species.
  const velocity::Basis& basis() const { return mixture_.basis(); }
  const Grid& grid() const { return grid_; }
  const collision::CollisionOperator& collisions() const { return collision_; }
  const Streaming& streaming() const { return streaming_; }
  const std::optional<BodyForce>& force() const { return force_; }

  numerics::Field make_field() const { return {grid_.points(), mixture_.stride()}; }
  // The state of a gas in equilibrium, and back.
  std::vector<double> maxwellian(const physics::GasState& state) const;
  physics::GasState gas_state(const double* g) const;
  // An adiabatic wall has the temperature of the last evaluation.
  physics::GasState wall_state(int side, double time) const;

  // Computes dg/dt piece by piece, on several threads, and hands each to
  // use(first_point, points, rate) while it is in the cache. Allocates nothing.
  template <class Use>
  void evaluate(const numerics::Field& g, double time, Use use);

  // Of the last evaluation, which was of g: the fastest rate of collisions and the force, and what
  // one species gained through the ends and by the force, in its own units.
  double stiffness() const;
  velocity::Invariants net_gain(const numerics::Field& g, int c) const;

  // Brings the fluxes through the ends up to date, without a whole evaluation.
  void find_end_fluxes(const numerics::Field& g, double time);

  // The integral of a species' invariants over the domain, in its own units.
  velocity::Invariants totals(const numerics::Field& g, int c) const;

 private:
  struct Workspace {
    simd::AlignedVector collision;
    numerics::Field streaming, rate;
    alignas(64) double stiffness = 0;
  };

  void set_walls(const numerics::Field& g, double time);
  int piece_cells(int threads) const;

  Setup setup_;
  physics::GasTables tables_;
  velocity::MixtureBasis mixture_;
  Grid grid_;
  collision::CollisionOperator collision_;
  Streaming streaming_;
  std::optional<BodyForce> force_;

  base::ThreadTeam team_;
  CellShares shares_;
  std::vector<Workspace> workspaces_;
};

template <class Use>
void Flow::evaluate(const numerics::Field& g, double time, Use use) {
  set_walls(g, time);
  for (Workspace& workspace : workspaces_) workspace.stiffness = 0;
  const int size = grid_.element().points;
  shares_.reset();
  team_.run([&](int thread, int threads) {
    Workspace& own = workspaces_[thread];
    shares_.take(thread, threads, piece_cells(threads), [&](int first, int last) {
      const int points = (last - first) * size;
      const double stiffness =
          collision_.apply(points, g[first * size], own.rate.data(), own.collision);
      own.stiffness = std::max(own.stiffness, stiffness);
      if (!setup_.homogeneous) streaming_.add(first, last, g, own.rate.data(), own.streaming);
      if (force_) force_->add(points, g[first * size], own.rate.data());
      use(first * size, points, own.rate);
    });
  });
}

}  // namespace burnett::slab
