// What the iterations share to report their progress and to stop on request.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>

#include "solve/solve.hpp"

namespace burnett {

inline constexpr double seconds_between_reports = 0.2;

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

// True once every so many seconds.
class Interval {
 public:
  explicit Interval(double seconds) : seconds_(seconds) {}

  bool has_passed() {
    if (watch_.seconds() < seconds_) return false;
    watch_ = {};
    return true;
  }

 private:
  double seconds_;
  Stopwatch watch_;
};

inline bool is_interrupted(const RunControl& control) {
  return control.interrupt != nullptr && *control.interrupt;
}

// For a residual that falls geometrically from 1.
inline double fraction_converged(double residual, double tolerance) {
  return std::clamp(std::log(residual) / std::log(tolerance), 0.0, 1.0);
}

}  // namespace burnett
