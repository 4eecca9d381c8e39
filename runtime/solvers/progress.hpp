// What the iterations share to report their progress and to stop on request.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <functional>

namespace burnett::solvers {

inline constexpr double seconds_between_reports = 0.2;

struct Progress {
  std::int64_t steps;
  double residual;
  double fraction;  // of the work done: an estimate, from 0 to 1
};

struct Monitor {
  std::function<void(const Progress&)> on_progress;  // called a few times a second
  const std::atomic<bool>* interrupt = nullptr;

  bool is_interrupted() const { return interrupt != nullptr && *interrupt; }
};

// For a residual that falls geometrically from 1.
inline double fraction_converged(double residual, double tolerance) {
  return std::clamp(std::log(residual) / std::log(tolerance), 0.0, 1.0);
}

}  // namespace burnett::solvers
