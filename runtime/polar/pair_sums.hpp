// The quadratic collisions of every pair of species, on a batch of tiles of Burnett coefficients.
#pragma once

#include "collision/colliding_gas.hpp"
#include "collision/contraction.hpp"
#include "polar/basis.hpp"
#include "polar/tiles.hpp"

namespace burnett::polar {

// f - M and f + M. Like pairs take the species' own Maxwellian, and unlike ones the mixture's.
struct Operands {
  Tiles d, s;
};
inline constexpr int for_like = 0, for_unlike = 1;

class PairSums {
 public:
  PairSums(const collision::CollidingGas& gas, const Modes& modes);

  const velocity::Modes& burnett_modes() const { return contractions_.front().modes(); }
  const std::vector<collision::Pair>& pairs() const { return pairs_; }
  // The tiles that fill the contraction's vectors.
  static int batch();

  // For one thread.
  struct Workspace {
    explicit Workspace(const PairSums& sums);

    struct Species {
      std::vector<Operands> operands;  // a single gas has only those for like pairs
      Tiles q;
      std::array<simd::AlignedVector, 2> wide_d, wide_s;
    };
    std::vector<Species> species;
    Tiles factors;  // a row for each pair, which scales its collisions at each point
    std::array<simd::AlignedVector, 2> wide_q;
    simd::AlignedVector scratch;
  };

  // Sets each species' q.
  void apply(int tiles, Workspace& work) const;

 private:
  void add_pair(int index, int first_point, Workspace& work) const;

  int species_;
  std::vector<collision::Pair> pairs_;
  std::vector<collision::Contraction> contractions_;
};

// Row a expands the a-th Burnett polynomial in the modes; it is orthogonal.
Eigen::MatrixXd burnett_matrix(const Modes& modes, const velocity::Modes& burnett,
                               const table::CollisionTable& table);

}  // namespace burnett::polar
