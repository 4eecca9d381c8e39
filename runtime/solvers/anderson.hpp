// Anderson acceleration of the iteration x <- x + f(x): the next x is the combination of the last
// few x + f whose combined f is least.
#pragma once

#include <Eigen/Core>
#include <span>

#include "solvers/history.hpp"

namespace burnett::solvers {

class Anderson {
 public:
  // Adds up inner products in place, where a field is spread over several processes.
  using Total = void (*)(std::span<double>);

  // For fields of `size` values.
  Anderson(std::size_t size, int depth, Total total = nullptr, int threads = 1);

  // Replaces f by the step to take from x. The caller may shorten it.
  void accelerate(const numerics::Field& x, numerics::Field& f);

  // Forgets the past, as it must when the function f changes.
  void restart() { history_.restart(); }

 private:
  Total total_;
  History history_;
  Eigen::MatrixXd gram_;  // of the changes of f
};

}  // namespace burnett::solvers
