// When an iteration has gone far enough for solve.accuracy. Its residual alone cannot tell, since a
// named column may be faint beside the flow's whole disturbance.
#pragma once

#include <optional>

#include "plane/solution.hpp"
#include "plane_io/problem.hpp"

namespace burnett::plane_run {

// For plane::SteadyControl::is_settled.
class Settling {
 public:
  // Both must outlive this.
  Settling(const plane_io::Problem& problem, const plane::Setup& setup)
      : problem_(problem), setup_(setup) {}

  bool operator()(plane::Solution solution, double residual);

 private:
  const plane_io::Problem& problem_;
  const plane::Setup& setup_;
  std::optional<plane::Solution> last_;
  double last_residual_ = 0;
};

}  // namespace burnett::plane_run
