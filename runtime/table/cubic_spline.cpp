#include "table/cubic_spline.hpp"

#include <algorithm>

namespace burnett::table {

// A continuous second derivative is a tridiagonal system for the slopes.
CubicSpline::CubicSpline(std::vector<double> x, std::vector<double> y, double first_slope,
                         double last_slope)
    : x_(std::move(x)), y_(std::move(y)), slopes_(x_.size()) {
  const std::size_t last = x_.size() - 1;
  std::vector<double> upper(last);
  slopes_[0] = first_slope;
  for (std::size_t i = 1; i < last; ++i) {
    const double before = x_[i] - x_[i - 1], after = x_[i + 1] - x_[i];
    const double source =
        3 * (after * (y_[i] - y_[i - 1]) / before + before * (y_[i + 1] - y_[i]) / after);
    const double pivot = 2 * (before + after) - after * upper[i - 1];
    upper[i] = before / pivot;
    slopes_[i] = (source - after * slopes_[i - 1]) / pivot;
  }
  slopes_[last] = last_slope;
  for (std::size_t i = last - 1; i > 0; --i) slopes_[i] -= upper[i] * slopes_[i + 1];
}

ValueAndSlope CubicSpline::operator()(double x) const {
  if (!(x > first())) return {y_.front() + slopes_.front() * (x - first()), slopes_.front()};
  if (x >= last()) return {y_.back() + slopes_.back() * (x - last()), slopes_.back()};
  const std::size_t i = std::ranges::upper_bound(x_, x) - x_.begin() - 1;
  const double width = x_[i + 1] - x_[i], step = x - x_[i], t = step / width;
  const double chord = (y_[i + 1] - y_[i]) / width;
  const double square = 3 * chord - 2 * slopes_[i] - slopes_[i + 1];
  const double cube = slopes_[i] + slopes_[i + 1] - 2 * chord;
  return {y_[i] + step * (slopes_[i] + t * (square + t * cube)),
          slopes_[i] + t * (2 * square + 3 * t * cube)};
}

double polynomial_slope(std::span<const double> x, std::span<const double> y, std::size_t at) {
  double slope = 0;
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (j == at) continue;
    double term = (y[j] - y[at]) / (x[j] - x[at]);
    for (std::size_t k = 0; k < x.size(); ++k) {
      if (k != at && k != j) term *= (x[at] - x[k]) / (x[j] - x[k]);
    }
    slope += term;
  }
  return slope;
}

}  // namespace burnett::table
