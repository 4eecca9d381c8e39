#include "plane_run/settling.hpp"

#include "plane_run/comparison.hpp"

namespace burnett::plane_run {

bool Settling::operator()(plane::Solution solution, double residual) {
  const plane_policy::Accuracy& accuracy = problem_.settings.accuracy;
  bool settled = residual < plane_policy::sure_tolerance(accuracy);
  if (!settled && last_ && residual < std::min(setup_.tolerance, last_residual_)) {
    settled = plane_policy::has_settled(accuracy, plane_io::judged_columns_of(problem_.gas),
                                        Comparison(problem_, setup_, solution).from(setup_, *last_),
                                        residual / last_residual_);
  }
  last_ = std::move(solution);
  last_residual_ = residual;
  return settled;
}

}  // namespace burnett::plane_run
