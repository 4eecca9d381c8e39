// The size of a change of the unknowns: its root mean square over the points and the species, with
// each moment counted by its share of the local density.
#pragma once

#include "plane/background.hpp"

namespace burnett::plane {

class Norm {
 public:
  // The equations must outlive this.
  explicit Norm(const Equations& equations)
      : equations_(equations), weights_(equations.make_state()) {}

  // Takes the densities from this gas.
  void follow(const Background& background);

  void weigh(State& state) const;
  void unweigh(State& state) const;

  // These are collective. The last is how far a state is from the initial gas, up to degree three.
  double of(const State& change) const;
  double of_weighted(const State& change) const;
  double disturbance(const State& state) const;

 private:
  void follow(int species, const Background& background);
  double mean(double squares) const;

  const Equations& equations_;
  State weights_;
};

}  // namespace burnett::plane
