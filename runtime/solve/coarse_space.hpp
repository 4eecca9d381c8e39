// The space of the steady solver's second level: at each point, the chain coefficients of low
// degree.
//
// A change of the density, velocity or temperature of a gas far from the expansion centre reaches
// every degree, and these changes are the slow ones. So the prolongation adds to the polynomial the
// high degrees of the change in the local Maxwellian.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "solve/flow.hpp"

namespace burnett {

class CoarseSpace {
 public:
  // Around the state g. The flow must outlive this.
  CoarseSpace(const Flow& flow, int degree, const Field& g);

  int size() const { return static_cast<int>(coefficients_.size()); }

  Eigen::VectorXd restrict(const double* state) const;
  // state += the prolongation of `coarse` at a point.
  void prolong(int point, const Eigen::Ref<const Eigen::VectorXd>& coarse, double* state) const;

  // For each point, the matrix of restrict(prolong(.) times `factors`, node by node).
  std::vector<Eigen::MatrixXd> project_diagonal(const double* factors) const;
  // For each point, the Jacobian of the collision operator cut to this degree.
  std::vector<Eigen::MatrixXd> collision_jacobians(const Field& g) const;

 private:
  struct Coefficient {
    const Chain* chain;
    int i;
  };

  void lift(const Eigen::Ref<const Eigen::VectorXd>& coarse, double* state) const;
  const double* extension(int point, int k) const {
    return extensions_[point * static_cast<int>(to_invariants_.rows()) + k];
  }

  const Flow* flow_;
  int degree_;
  std::vector<Coefficient> coefficients_;
  Eigen::MatrixXd to_invariants_;  // those that the symmetry leaves
  Field extensions_;               // for each point and invariant
};

}  // namespace burnett
