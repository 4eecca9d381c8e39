// The values that a number of the user's may take.
#pragma once

namespace burnett::base {

struct Range {
  double low, high;
  const char* unit = "";
  bool low_excluded = false;

  // False for NaN.
  bool contains(double value) const {
    return (low_excluded ? value > low : value >= low) && value <= high;
  }
};

}  // namespace burnett::base
