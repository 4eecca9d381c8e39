#include "run/memory.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>

#include "io/text.hpp"

namespace burnett::run {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

// The number after `label` at the start of a line.
std::optional<double> figure_in(const std::filesystem::path& file, std::string_view label = "") {
  std::ifstream stream(file);
  for (std::string line; std::getline(stream, line);) {
    if (!line.starts_with(label)) continue;
    std::string_view rest = std::string_view(line).substr(label.size());
    return io::parse_number(io::take_word(rest));
  }
  return std::nullopt;
}

double machine_memory() {
  return 1024 * figure_in("/proc/meminfo", "MemAvailable:").value_or(unlimited);
}

// A limit on any ancestor of the group binds too. Lines are "0::/path" in version 2 of control
// groups, and "4:memory:/path" in version 1.
double group_memory() {
  double least = unlimited;
  std::ifstream stream("/proc/self/cgroup");
  for (std::string line; std::getline(stream, line);) {
    const bool version_2 = line.starts_with("0::");
    if (!version_2 && line.find(":memory:") == std::string::npos) continue;
    std::filesystem::path group = version_2 ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory";
    const char* limit = version_2 ? "memory.max" : "memory.limit_in_bytes";
    const auto own = std::filesystem::path(line.substr(line.find(':', line.find(':') + 1) + 1));
    least = std::min(least, figure_in(group / limit).value_or(unlimited));
    for (const std::filesystem::path& part : own.relative_path()) {
      group /= part;
      least = std::min(least, figure_in(group / limit).value_or(unlimited));
    }
  }
  return least;
}

double left_under(decltype(RLIMIT_AS) resource, std::string_view usage) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return unlimited;
  const double used = 1024 * figure_in("/proc/self/status", usage).value_or(0);
  return std::max(static_cast<double>(limit.rlim_cur) - used, 0.0);
}

}  // namespace

double available_memory() {
  return std::min({machine_memory(), group_memory(), left_under(RLIMIT_AS, "VmSize:"),
                   left_under(RLIMIT_DATA, "VmData:")});
}

}  // namespace burnett::run
