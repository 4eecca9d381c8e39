// Progress on standard error, once a run has proved long: one line that renews itself on a
// terminal, and a line for each quarter of a stage in a log.
#pragma once

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <string>
#include <string_view>

namespace burnett::coefgen {

class ProgressLine {
 public:
  void operator()(std::string_view stage, double share) {
    const std::chrono::duration<double> elapsed = Clock::now() - start_;
    const int step = terminal_ ? 1 : 25;
    const int percent = static_cast<int>(100 * share) / step * step;
    std::string line = fmt::format("{}: {:3}%", stage, percent);
    if (elapsed.count() < quiet_seconds || line == shown_) return;
    // fputs, since fmt::print would throw from inside a parallel loop if the stream were closed.
    const char* end = terminal_ && percent < 100 ? "\r" : "\n";
    std::fputs(fmt::format("{} after {:.1f} s{}", line, elapsed.count(), end).c_str(), stderr);
    shown_ = std::move(line);
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr double quiet_seconds = 0.3;

  Clock::time_point start_ = Clock::now();
  bool terminal_ = ::isatty(STDERR_FILENO) != 0;
  std::string shown_;
};

}  // namespace burnett::coefgen
