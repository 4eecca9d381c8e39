// The space of the steady solver's second level. Its unknowns and equations are the chain
// coefficients of low degree at each point. An unknown stands for the change that has those
// coefficients and is the local Maxwellian times a polynomial, as in Grad's method: however far the
// gas is from the expansion centre, the coarse equations are then dissipative and have the right
// fluid limit.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "slab/flow.hpp"
#include "velocity/local_functions.hpp"

namespace burnett::slab {

class CoarseSpace {
 public:
  // Around a Maxwellian and a collision frequency p / mu for each point. The flow must outlive
  // this.
  CoarseSpace(const Flow& flow, int degree, const std::vector<physics::Maxwellian>& states,
              const std::vector<double>& frequencies);

  int size() const { return static_cast<int>(functions_.size()); }

  Eigen::VectorXd restrict(const double* state) const;
  // state += the change that `coarse` stands for at a point.
  void prolong(int point, const Eigen::Ref<const Eigen::VectorXd>& coarse, double* state) const;

  // The matrix of restrict(prolong(.) times `factors`, node by node).
  Eigen::MatrixXd project_diagonal(int point, const double* factors) const;
  const physics::Maxwellian& state(int point) const { return points_[point].state; }
  // The linearised collision operator.
  const Eigen::MatrixXd& collisions(int point) const { return points_[point].collisions; }

 private:
  struct Point {
    physics::Maxwellian state;
    velocity::LocalFunctions functions;
    Eigen::MatrixXd to_local, collisions;
  };

  Eigen::MatrixXd coefficients(const velocity::LocalFunctions& local, const double* factors) const;

  const velocity::Basis* basis_;
  std::vector<velocity::ChainFunction> functions_;
  std::vector<Point> points_;
};

}  // namespace burnett::slab
