// Anderson acceleration of the iteration x <- x + f(x): the next x is the combination of the last
// few x + f whose combined f is least.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "space/field.hpp"

namespace burnett {

class Anderson {
 public:
  explicit Anderson(int depth);

  // Replaces f by the step to take from x. The caller may shorten it.
  void accelerate(const Field& x, Field& f);

  // Forgets the past, as it must when the function f changes.
  void restart();

 private:
  int depth_;
  int calls_ = 0;                                  // since the restart
  Field last_f_, last_target_;                     // f and x + f
  std::vector<Field> f_changes_, target_changes_;  // rings, which grow as they are needed
  Eigen::MatrixXd gram_;
};

}  // namespace burnett
