// Carries a state from one basis to another of the same kind, centre and temperature.
#pragma once

#include <vector>

#include "velocity/basis.hpp"

namespace burnett::velocity {

// It is the orthogonal projection: exact into a larger basis, and the best fit in a smaller one.
class Transfer {
 public:
  // Both must outlive this.
  Transfer(const Basis& from, const Basis& to);

  // out += the state g.
  void add(const double* g, double* out) const;

 private:
  struct Link {
    const Chain *from, *to;
    int matrix;
  };

  const Basis *from_, *to_;
  std::vector<Link> links_;
  std::vector<std::vector<double>> matrices_;  // [node of from][node of to]
};

}  // namespace burnett::velocity
