// A Maxwellian as a state, which can be changed in a time step.
#pragma once

#include <vector>

#include "velocity/maxwellian.hpp"

namespace burnett::walls {

class Emission {
 public:
  // It starts as zero. The basis must outlive this.
  explicit Emission(const velocity::Basis& basis)
      : basis_(&basis),
        state_(basis.stride()),
        factors_(basis.chains().size()),
        profile_(basis.node_sets().front().size()) {}

  // Allocates nothing.
  void set(const physics::Maxwellian& state) {
    velocity::transverse_factors(*basis_, state, factors_);
    for (int s = 0; s < std::ssize(basis_->node_sets()); ++s) {
      const velocity::NodeSet& set = basis_->node_sets()[s];
      velocity::maxwellian_profile(basis_->shape().kind, set, state, profile_.data());
      for (std::size_t k = 0; k < factors_.size(); ++k) {
        const velocity::Chain& chain = basis_->chains()[k];
        if (chain.node_set != s) continue;
        for (int j = 0; j < set.size(); ++j) {
          state_[chain.first + j] = state.rho * factors_[k] * profile_[j];
        }
      }
    }
  }

  const std::vector<double>& state() const { return state_; }

 private:
  const velocity::Basis* basis_;
  std::vector<double> state_, factors_, profile_;
};

}  // namespace burnett::walls
