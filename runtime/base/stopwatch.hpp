// Elapsed time.
#pragma once

#include <chrono>

namespace burnett::base {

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

}  // namespace burnett::base
