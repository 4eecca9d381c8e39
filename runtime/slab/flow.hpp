// A setup made discrete in space and velocity: dg/dt = streaming + collisions, in the
// solver's units. A homogeneous gas is one point with no streaming.
#pragma once

#include <algorithm>

#include "base/thread_team.hpp"
#include "collision/operator.hpp"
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

  numerics::Field make_field() const { return {grid_.points(), mixture_.stride()}; }
  // The state of a gas in equilibrium, and back.
  std::vector<double> maxwellian(const physics::GasState& state) const;
  physics::GasState gas_state(const double* g) const;
  physics::GasState wall_state(int side, double time) const;

  // Computes dg/dt piece by piece, on several threads, and hands each to
  // use(first_point, points, rate) while it is in the cache. Allocates nothing.
  template <class Use>
  void evaluate(const numerics::Field& g, double time, Use use);

  // Of the last evaluation: the fastest collision rate, and what of one species came in through the
  // ends, in its own units.
  double stiffness() const;
  velocity::Invariants net_inflow(int c) const;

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

  void move_walls(double time);
  int piece_cells(int threads) const;

  Setup setup_;
  physics::GasTables tables_;
  velocity::MixtureBasis mixture_;
  Grid grid_;
  collision::CollisionOperator collision_;
  Streaming streaming_;

  base::ThreadTeam team_;
  CellShares shares_;
  std::vector<Workspace> workspaces_;
};

template <class Use>
void Flow::evaluate(const numerics::Field& g, double time, Use use) {
  move_walls(time);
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
      use(first * size, points, own.rate);
    });
  });
}

}  // namespace burnett::slab
