// The paper's hybrid collision operator on states of a basis: quadratic up to degree M0, relaxation
// above it. With M the Maxwellian of g and nu = rate rho theta^(1 - omega) or the fitted rate,
//   dg/dt = nu (M - g) + lift(Q(f - M, f + M) - nu low(M - g)),
// where low takes the Burnett coefficients f of degree <= M0 and lift is its transpose.
// Q(f - M, f + M) = Q(f, f) - Q(M, M) costs one contraction and vanishes at equilibrium.
//
// In a mixture, Q is the sum over a species' partners. An unlike pair subtracts the Maxwellians N
// with the mixture's velocity and temperature, since each species' own would take away the exchange
// of momentum and energy. The tail relaxes towards the mean of M and N, weighted by its rates.
#pragma once

#include <array>
#include <vector>

#include "collision/colliding_gas.hpp"
#include "collision/contraction.hpp"
#include "collision/settings.hpp"
#include "collision/sparse_matrix.hpp"
#include "physics/state.hpp"
#include "simd/aligned.hpp"
#include "velocity/basis.hpp"

namespace burnett::collision {

// In units of p / mu; for one side of a pair, of n R with the other's n. For the fitted tail, the
// nominal rate: the mean collision frequency, or the spectral radius if that is infinite.
double tail_rate(const table::CollisionTable& table, int M0, Tail tail, int side = 0);

// Whether the operator takes another Maxwellian in place of this one.
bool is_clamped(const physics::Maxwellian& state);

// Hermite transforms of a node set, split by parity, which halves their cost. They act on folded
// values: the even part at the non-negative nodes, then the odd part at the positive ones.
struct FoldedTransform {
  std::array<int, 2> nodes, degrees;             // how many of each parity
  std::array<std::vector<double>, 2> analysis;   // [degree][node]
  std::array<std::vector<double>, 2> synthesis;  // [node][degree]
  int first_profile;                             // its rows among the Maxwellian's profiles
};

// The low Hermite coefficients of a chain are held even degrees first.
struct LowCoefficients {
  std::array<int, 2> first, count;
};

// A pair with its rates, for each side and before its weight.
struct PairPlan : Pair {
  PairPlan(const Pair& pair, const velocity::BasisShape& shape, Tail tail);

  double fastest_rate(int side) const { return std::max(spectral_radii[side], tail_rates[side]); }

  Contraction contraction;
  std::array<double, 2> spectral_radii{}, tail_rates{};
};

// All that the kernel reads, worked out once.
struct CollisionPlan {
  CollisionPlan(const velocity::Basis& velocity_basis, const CollidingGas& gas,
                const Settings& settings);

  const velocity::Basis* basis;
  std::vector<physics::Component> components;
  std::vector<PairPlan> pairs;
  Fit fit;
  std::vector<int> top_modes;               // empty unless the tail is fitted
  std::vector<FoldedTransform> transforms;  // for each node set
  std::vector<LowCoefficients> low;         // for each chain
  SparseMatrix to_burnett, to_chains;
  int profile_rows = 0;
  std::vector<double> root, inverse_root;  // of 0, 1, 2, ...
  std::array<int, 3> moment_chains;        // (1, 0), (0, 1, cos), (0, 1, sin); -1 if not carried

  const velocity::Modes& modes() const { return pairs.front().contraction.modes(); }
  // Of a state with all its species.
  int stride() const { return static_cast<int>(components.size()) * basis->stride(); }

  // The rows of a tile's workspace. A departure has its Maxwellian, nodes, profiles, e, t and four
  // of modes. A single gas has one, and a mixture two for each species and then their rates. The
  // contraction's scratch comes last.
  static constexpr int maxwellian_rows = 5, rate_rows = 3;
  int departure_rows = 0;
  int workspace_rows() const;
};

class CollisionOperator {
 public:
  // The basis must outlive the operator.
  CollisionOperator(const velocity::Basis& basis, const CollidingGas& gas, const Settings& settings)
      : plan_(basis, gas, settings) {}

  // One for each thread. It serves the current instruction set, and narrower ones.
  simd::AlignedVector make_workspace() const {
    return simd::AlignedVector(static_cast<std::size_t>(plan_.workspace_rows()) * tile_points());
  }

  // rate[point][species][node] from g, likewise; a species takes the basis's stride. Returns the
  // stiffness: the fastest rate of collisions among the points.
  double apply(int points, const double* g, double* rate, simd::AlignedVector& workspace) const;

  const std::vector<PairPlan>& pairs() const { return plan_.pairs; }

 private:
  CollisionPlan plan_;
};

}  // namespace burnett::collision
