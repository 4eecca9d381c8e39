// The space of the steady solver's second level. Its unknowns and equations are the chain
// coefficients of low degree at each point. An unknown stands for the change that has those
// coefficients and is the local Maxwellian times a polynomial, as in Grad's method: however far the
// gas is from the expansion centre, the coarse equations are then dissipative and have the right
// fluid limit. All species take the Maxwellian of the whole gas, around which their collisions
// are linearised.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "slab/coarse_collisions.hpp"

namespace burnett::slab {

inline Eigen::MatrixXd product(const numerics::Input& a, const numerics::Input& b) {
  Eigen::MatrixXd c = Eigen::MatrixXd::Zero(a.rows, b.columns);
  numerics::add_product(a, b, c);
  return c;
}

class CoarseSpace {
 public:
  // Around a gas for each point. The flow must outlive this.
  CoarseSpace(const Flow& flow, int degree, const std::vector<Background>& gases);

  // The unknowns of a point are [species][function]. A species' first is its mass.
  int functions() const { return static_cast<int>(functions_.size()); }
  int size() const { return mixture_->size() * functions(); }

  Eigen::VectorXd restrict(const double* state) const;
  // A column for each of the states.
  void restrict(const numerics::Input& states, const numerics::Output& coarse) const;
  // state += the change that `coarse` stands for at a point.
  void prolong(int point, const double* coarse, double* state) const;

  // The matrix of restrict(prolong(.) times `factors`, node by node).
  Eigen::MatrixXd project_diagonal(int point, const double* factors) const;
  const physics::Maxwellian& state(int point, int c) const {
    return points_[point].species[c].state;
  }
  // The linearised collision operator.
  const Eigen::MatrixXd& collisions(int point) const { return points_[point].collisions; }

 private:
  struct Species {
    physics::Maxwellian state;
    velocity::LocalFunctions functions;
    Eigen::MatrixXd to_local;
  };
  struct Point {
    std::vector<Species> species;
    Eigen::MatrixXd collisions;
  };

  Eigen::MatrixXd inverse_of(const Eigen::MatrixXd& to_fixed) const;

  const velocity::MixtureBasis* mixture_;
  std::vector<velocity::ChainFunction> functions_;
  std::vector<int> by_degree_;  // the functions, from the highest degree down
  std::vector<Point> points_;
};

}  // namespace burnett::slab
