#include "run/memory.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>

#include "io/text.hpp"

namespace burnett::run {
namespace fs = std::filesystem;
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

// The number after `label` at the start of a line.
std::optional<double> figure_in(const fs::path& file, std::string_view label = "") {
  std::ifstream stream(file);
  for (std::string line; std::getline(stream, line);) {
    if (!line.starts_with(label)) continue;
    std::string_view rest = std::string_view(line).substr(label.size());
    return io::parse_number(io::take_word(rest));
  }
  return std::nullopt;
}

double machine_memory(const fs::path& root) {
  return 1024 * figure_in(root / "proc/meminfo", "MemAvailable:").value_or(unlimited);
}

// The names that one version of control groups gives its files and figures.
struct GroupNames {
  const char *mount, *limit, *usage, *active_cache, *inactive_cache;
};
constexpr GroupNames groups_version_1{"sys/fs/cgroup/memory", "memory.limit_in_bytes",
                                      "memory.usage_in_bytes", "total_active_file ",
                                      "total_inactive_file "};
constexpr GroupNames groups_version_2{"sys/fs/cgroup", "memory.max", "memory.current",
                                      "active_file ", "inactive_file "};

// The usage includes the cache of files, which the kernel gives up before it kills anything.
double left_in_group(const fs::path& group, const GroupNames& names) {
  const std::optional<double> limit = figure_in(group / names.limit);
  if (!limit || *limit > 1e18) return unlimited;  // version 1 writes "none" as 2^63
  const double used = figure_in(group / names.usage).value_or(0) -
                      figure_in(group / "memory.stat", names.active_cache).value_or(0) -
                      figure_in(group / "memory.stat", names.inactive_cache).value_or(0);
  return *limit - std::clamp(used, 0.0, *limit);
}

// A limit on any ancestor of the group binds too. Lines are "0::/path" in version 2 of control
// groups, and "4:memory:/path" in version 1.
double group_memory(const fs::path& root) {
  double least = unlimited;
  std::ifstream stream(root / "proc/self/cgroup");
  for (std::string line; std::getline(stream, line);) {
    const bool version_2 = line.starts_with("0::");
    if (!version_2 && line.find(":memory:") == std::string::npos) continue;
    const GroupNames& names = version_2 ? groups_version_2 : groups_version_1;
    fs::path group = root / names.mount;
    const auto own = fs::path(line.substr(line.find(':', line.find(':') + 1) + 1));
    least = std::min(least, left_in_group(group, names));
    for (const fs::path& part : own.relative_path()) {
      group /= part;
      least = std::min(least, left_in_group(group, names));
    }
  }
  return least;
}

double left_under(const fs::path& root, decltype(RLIMIT_AS) resource, std::string_view usage) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return unlimited;
  const double used = 1024 * figure_in(root / "proc/self/status", usage).value_or(0);
  return std::max(static_cast<double>(limit.rlim_cur) - used, 0.0);
}

}  // namespace

double available_memory(const fs::path& root) {
  return std::min({machine_memory(root), group_memory(root), left_under(root, RLIMIT_AS, "VmSize:"),
                   left_under(root, RLIMIT_DATA, "VmData:")});
}

}  // namespace burnett::run
