// The second level, without which a dense gas would take as many sweeps as a molecule takes
// collisions to cross it.
//
// After a sweep has changed the unknowns by `step`, the error e that is left obeys
//   (v . grad - L) e = (nu + L) step,
// with L the linearised collisions, and with the change of the edges' unknowns entering through the
// boundary. This solves that in Grad's moments, and adds e to the step.
#pragma once

#include "plane/coarse_matrix.hpp"

namespace burnett::plane {

// All of it is collective.
class CoarseLevel {
 public:
  // The equations and the moments must outlive this.
  CoarseLevel(const Equations& equations, std::span<const polar::Grad> grads, const State& state,
              double inertia);

  const Background& background() const { return background_; }
  // Finds e for this step of the moments.
  void solve(const State& step);
  // Adds it to the same step, now of the conserved moments and the departures from equilibrium.
  void correct(State& step) const;
  // Shortens a step from one state to the next where a sweep overshoots.
  void damp(const State& state, State& next) const;

 private:
  using Vector = polar::Grad::Vector;

  void restrict_moments(const State& step);
  void restrict_edges(int species, const State& step);
  polar::TileRow kept_shares(int species, int tile) const;
  void prolong_moments(State& step) const;
  void prolong_edges(int species, State& step) const;

  template <class Weights>
  void deposit(int species, int cell, const Weights& weights, const Vector& amount);
  template <class Weights>
  Vector correction(int species, int cell, const Weights& weights) const;
  auto weights_at(int point) const;
  auto weights_at(const EdgePoint& point) const;
  // Where the numbers of a species at one of this rank's points are kept.
  std::size_t slot(int species, int point) const {
    return std::size_t{1} * (point - equations_.first_point()) * equations_.count() + species;
  }

  const Equations& equations_;
  const Grid& grid_;
  std::span<const polar::Grad> grads_;
  int size_, block_;  // the moments of a species, and of all
  Background background_;
  std::vector<CoarseEdge> edges_;
  CoarseSpace space_;
  std::unique_ptr<Factors> factors_;  // none if it is singular
  std::vector<double> values_;        // the right side, then the solution

  // For this rank's points.
  std::vector<int> cells_;
  std::vector<double> to_local_, relaxation_, fastest_rates_;
  std::vector<Vector> changes_, residuals_;  // of the last step
};

}  // namespace burnett::plane
