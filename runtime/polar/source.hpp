// The collisions of a planar flow, as the right side of (v . grad + nu) f = source. With M the
// local Maxwellian, d = low(f - M) and nu the tail's rate,
//   source = nu M + lift(Q(f - M, f + M) + nu d).
// It depends on f only through its moments.
#pragma once

#include "collision/contraction.hpp"
#include "collision/settings.hpp"
#include "polar/equilibrium.hpp"
#include "polar/frames.hpp"

namespace burnett::polar {

struct CollisionSetup {
  collision::Settings settings;
  double unit_rate;  // p / mu of the expansion's own gas, over its thermal speed, in 1/m
  // Where the moments are wild, as in a near vacuum, the Maxwellian is held within these. That
  // costs no conservation.
  double least_theta, most_theta, fastest;
  double largest_departure;  // of the moments from the Maxwellian's: their norm over the density
  FrameRule frames{1, 1, 1, 1};
};

// Ahead of a strong shock, the hot molecules from behind die out within a few free paths. A larger
// cell cannot hold that, and undershoots to a negative temperature. So hypersonic gas in such a
// cell collides at only this share of its rate, which thickens the shock and keeps its jumps.
// `coarseness` is the cell's size over the largest that needs none of this at unit density.
double thinning(const physics::Maxwellian& state, geometry::Point centre, double coarseness);

physics::Maxwellian held_in_bounds(const CollisionSetup& setup, physics::Maxwellian state);

// The rough kind keeps the expansion's frame everywhere. It is less accurate, but forgives moments
// that no gas could have.
enum class Collisions { exact, rough };

class Source {
 public:
  // The basis must outlive this.
  Source(const Basis& basis, const table::CollisionTable& table, const CollisionSetup& setup);

  // For one thread.
  class Workspace {
   public:
    explicit Workspace(const Source& source);

   private:
    friend Source;
    Equilibrium equilibrium_;
    std::vector<Frames> frames_;  // for each tile; none if all keep the expansion's
    Tiles d_, s_, q_, known_, scratch_;
    std::vector<double> nominal_rates_, unit_rates_;
    bool in_frames_ = false;
    simd::AlignedVector wide_d_, wide_s_, wide_q_, wide_scratch_;
  };

  // The tiles that fill the contraction's vectors.
  int batch() const { return batch_; }
  // From the moments of up to a batch of tiles to their distributions, in rates per metre.
  void apply(int tiles, TileView<const double> moments, const double* coarseness,
             TileView<double> source, Workspace& work, Collisions kind = Collisions::exact) const;

  const CollisionSetup& setup() const { return setup_; }
  // p / mu in this gas, and the fastest rate of the modes; both per metre.
  double stress_rate(const physics::Maxwellian& state) const;
  double fastest_rate(const physics::Maxwellian& state) const;

 private:
  void split_off_maxwellian(int t, const double* moments, const double* coarseness, double* source,
                            Workspace& work) const;
  void contract(int tiles, Workspace& work) const;
  void assemble(int t, double* source, Workspace& work) const;
  double fitted_rate(double nominal, Lane<const double> d, Lane<const double> q) const;

  const Basis& basis_;
  CollisionSetup setup_;
  collision::Contraction contraction_;
  double tail_rate_, spectral_radius_, frequency_exponent_;
  int batch_;
  collision::SparseMatrix to_burnett_, from_burnett_;
  std::vector<int> top_modes_;  // empty unless the tail is fitted
};

}  // namespace burnett::polar
