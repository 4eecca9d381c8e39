// The collisions of a planar flow, as the right side of (v . grad + nu) f = source. With M the
// local Maxwellian, d = low(f - M) and nu the tail's rate,
//   source = nu M + lift(Q(f - M, f + M) + nu d - low(a . grad_v f)).
// It depends on f only through its moments.
//
// In a mixture, Q sums over the pairs. The tail of a species relaxes towards the mean of its own
// Maxwellian and the mixture's, weighted by the nominal rates of like and unlike collisions; M is
// then the one Maxwellian with the mass, momentum and energy of that mean.
#pragma once

#include "polar/equilibrium.hpp"
#include "polar/pair_sums.hpp"
#include "polar/rates.hpp"

namespace burnett::polar {

// The rough kind keeps the expansion's frame everywhere. It is less accurate, but forgives moments
// that no gas could have.
enum class Collisions { exact, rough };

class Source {
 public:
  // A basis for each species, all with the same modes. They must outlive this.
  Source(std::span<const Basis> bases, const Tensors& tensors, const CollisionSetup& setup);

  // For one thread.
  class Workspace {
   public:
    explicit Workspace(const Source& source);

   private:
    friend Source;
    struct Species {
      Equilibrium equilibrium;
      std::vector<Frames> frames;           // for each tile; none if all keep the expansion's
      std::vector<Operands> operands;       // in the expansion's moments
      Tiles known, low;                     // the moments of f less the Gaussian, and of Q
      Frames::States own, common, targets;  // of the present tile
    };
    // Of a species at a point.
    struct Tail {
      double rho, nominal, like_share, rate;
    };
    struct Place {
      physics::Maxwellian gas, frame;
      double thinning, weight;  // the last is that of the present rung
      std::vector<Tail> tails;
    };

    std::vector<Species> species_;
    std::vector<Place> places_;
    std::vector<physics::Maxwellian> states_;
    PairSums::Workspace sums_;
    Tiles scratch_;
    bool in_frames_ = false;
  };

  // The tiles of one species: its moments, and their distributions in rates per metre.
  struct Batch {
    TileView<const double> moments;
    TileView<double> source;
  };
  // For up to PairSums::batch() tiles.
  void apply(int tiles, std::span<const Batch> species, const double* coarseness, Workspace& work,
             Collisions kind = Collisions::exact) const;

  const Rates& rates() const { return rates_; }

 private:
  const Modes& modes() const { return bases_.front().modes(); }
  int count() const { return static_cast<int>(bases_.size()); }

  void find_maxwellians(int t, std::span<const Batch> species, const double* coarseness,
                        Workspace& work) const;
  void split_off_maxwellians(int t, int a, const Batch& batch, Workspace& work) const;
  void choose_frames(int t, std::span<const Batch> species, Workspace& work) const;
  void assemble(int t, int a, const Batch& batch, Workspace& work) const;

  // These are in source_collisions.cpp.
  double rung_weight(int rung, double theta) const;
  void collide(int tiles, int rung, Workspace& work) const;
  void load_operands(int t, int rung, const PairSums& sums, Workspace& work) const;
  TileRow fitted_rates(int t, int a, const Workspace& work) const;

  std::span<const Basis> bases_;
  std::vector<physics::Component> components_;
  CollisionSetup setup_;
  Rates rates_;
  PairSums sums_;
  std::vector<double> rung_thetas_;
  std::vector<PairSums> rung_sums_;
  collision::SparseMatrix to_burnett_, from_burnett_;
  collision::SparseMatrix force_;  // on a molecule of the mean mass; no entries if there is none
  std::vector<int> top_modes_;     // empty unless the tail is fitted
};

}  // namespace burnett::polar
