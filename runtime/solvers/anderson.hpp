// Anderson acceleration of the iteration x <- x + f(x): the next x is the combination of the last
// few x + f whose combined f is least.
#pragma once

#include <Eigen/Core>
#include <cstdlib>
#include <memory>
#include <span>

#include "numerics/field.hpp"

namespace burnett::solvers {

class Anderson {
 public:
  // Adds up inner products in place, where a field is spread over several processes.
  using Total = void (*)(std::span<double>);

  // For fields of `size` values.
  Anderson(std::size_t size, int depth, Total total = nullptr);

  // Replaces f by the step to take from x. The caller may shorten it.
  void accelerate(const numerics::Field& x, numerics::Field& f);

  // Forgets the past, as it must when the function f changes.
  void restart() { calls_ = 0; }

 private:
  // A ring of depth + 1 slots. The newest holds f and x + f; the others, their changes over a step.
  double* f_in(int slot) { return history_.get() + 2 * slot * size_; }
  double* target_in(int slot) { return f_in(slot) + size_; }

  std::size_t size_;
  int slots_;
  Total total_;
  int calls_ = 0;  // since the restart
  std::unique_ptr<double, void (*)(void*)> history_;
  Eigen::MatrixXd gram_;     // of the changes of f
  Eigen::VectorXd overlap_;  // of those with the newest f
};

}  // namespace burnett::solvers
