// Standard error: warnings and errors, and on a terminal a progress line below them.
#pragma once

#include <chrono>
#include <set>
#include <string>
#include <string_view>

#include "base/diagnostics.hpp"

namespace burnett::cli {

class Console {
 public:
  // A mute one shows nothing at all.
  explicit Console(bool quiet, bool mute = false);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { clear_progress(); }

  bool shows_progress() const { return shows_progress_; }
  // Adds the time left, estimated from how `fraction` has grown.
  void progress(std::string_view state, double fraction);
  void clear_progress();

  // Each warning is shown once.
  void warn(const base::Diagnostic& message);
  void warn(const base::Diagnostics& messages);
  void error(std::string_view message);

 private:
  using Clock = std::chrono::steady_clock;

  bool mute_, shows_progress_;
  bool progress_visible_ = false;
  Clock::time_point first_time_;
  double first_fraction_ = -1;  // a resumed run does not start from 0
  std::set<std::string> warned_;
};

}  // namespace burnett::cli
