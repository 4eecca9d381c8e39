// The cubic spline through given points, with given slopes at its ends.
#pragma once

#include <span>
#include <vector>

namespace burnett::table {

struct ValueAndSlope {
  double value, slope;
};

class CubicSpline {
 public:
  // x rises, and has at least two points.
  CubicSpline(std::vector<double> x, std::vector<double> y, double first_slope, double last_slope);

  double first() const { return x_.front(); }
  double last() const { return x_.back(); }
  // Beyond the ends it is the straight line of their slope.
  ValueAndSlope operator()(double x) const;

 private:
  std::vector<double> x_, y_, slopes_;
};

// The slope at x[at] of the polynomial through all of a few points.
double polynomial_slope(std::span<const double> x, std::span<const double> y, std::size_t at);

}  // namespace burnett::table
