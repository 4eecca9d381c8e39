#include "cli/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>

namespace burnett::cli {
namespace {

// A standard error that cannot be written is no reason to lose a run.
void put(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stderr);
}

std::string duration_text(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", seconds);
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

Console::Console(bool quiet, bool mute)
    : mute_(mute), shows_progress_(!quiet && !mute && isatty(STDERR_FILENO) != 0) {}

void Console::progress(std::string_view state, double fraction) {
  if (!shows_progress_) return;
  if (first_fraction_ < 0 || fraction < first_fraction_) {
    first_time_ = Clock::now();
    first_fraction_ = fraction;
  }
  const double elapsed = std::chrono::duration<double>(Clock::now() - first_time_).count();
  const double gained = fraction - first_fraction_;
  const std::string left = gained > 0 ? duration_text(elapsed * (1 - fraction) / gained) : "? s";
  put(fmt::format("\r{}, {:.0f}% done, {} left\x1b[K", state, 100 * fraction, left));
  progress_visible_ = true;
}

void Console::clear_progress() {
  if (progress_visible_) put("\r\x1b[K");
  progress_visible_ = false;
}

void Console::warn(const base::Diagnostic& message) {
  if (mute_ || !warned_.insert(message.text).second) return;
  clear_progress();
  put(fmt::format("burnett: warning: {}\n", message.text));
}

void Console::warn(const base::Diagnostics& messages) {
  for (const base::Diagnostic& message : messages) warn(message);
}

void Console::error(std::string_view message) {
  if (mute_) return;
  clear_progress();
  put(fmt::format("burnett: error: {}\n", message));
}

}  // namespace burnett::cli
