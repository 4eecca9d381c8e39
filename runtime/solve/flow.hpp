// A resolved problem made discrete in space and velocity: dg/dt = streaming + collisions, in the
// solver's units. A homogeneous gas is one point with no streaming.
#pragma once

#include <algorithm>
#include <optional>

#include "collision/operator.hpp"
#include "solve/cell_shares.hpp"
#include "solve/scaling.hpp"
#include "solve/thread_team.hpp"
#include "space/streaming.hpp"
#include "velocity/moments.hpp"

namespace burnett {

BasisShape basis_shape(const Problem& resolved, Symmetry symmetry);

class Flow {
 public:
  // At most `threads` are used; 0 for OpenMP's default.
  Flow(Problem resolved, const CollisionTable& table, const Scaling& scaling, int threads);
  Flow(const Flow&) = delete;
  Flow& operator=(const Flow&) = delete;
  ~Flow() = default;

  const Problem& problem() const { return problem_; }
  const CollisionTable& table() const { return table_; }
  const GasProperties& gas() const { return gas_; }
  const Scaling& scaling() const { return scaling_; }
  const Basis& basis() const { return basis_; }
  const Grid& grid() const { return grid_; }
  const Streaming& streaming() const { return streaming_.value(); }
  bool homogeneous() const { return !streaming_; }
  double spectral_radius() const { return table_.spectral_radius(basis_.shape().M0); }
  double tail_rate() const;

  Field make_field() const { return {grid_.points(), basis_.stride()}; }
  GasState wall_state(int side, double time) const;

  // Computes dg/dt piece by piece, on several threads, and hands each to
  // use(first_point, points, rate) while it is in the cache. Allocates nothing.
  template <class Use>
  void evaluate(const Field& g, double time, Use use);

  // Of the last evaluation: the fastest collision rate, and what came in through the ends.
  double stiffness() const;
  Invariants net_inflow() const;

  // Brings the fluxes through the ends up to date, without a whole evaluation.
  void find_end_fluxes(const Field& g, double time);

  // The integral of the invariants over the domain.
  Invariants totals(const Field& g) const;

 private:
  struct Workspace {
    AlignedVector collision;
    Field streaming, rate;
    alignas(64) double stiffness = 0;
  };

  End make_end(int side) const;
  void move_walls(double time);
  int piece_cells(int threads) const;

  Problem problem_;
  CollisionTable table_;
  GasProperties gas_;
  Scaling scaling_;
  Basis basis_;
  Grid grid_;
  CollisionOperator collision_;
  std::optional<Streaming> streaming_;
  std::array<bool, 2> wall_varies_{};

  ThreadTeam team_;
  CellShares shares_;
  std::vector<Workspace> workspaces_;
};

template <class Use>
void Flow::evaluate(const Field& g, double time, Use use) {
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
      if (streaming_) streaming_->add(first, last, g, own.rate.data(), own.streaming);
      use(first * size, points, own.rate);
    });
  });
}

}  // namespace burnett
