#include "table/folders.hpp"

#include <dlfcn.h>
#include <link.h>
#include <unistd.h>

#include <cstdlib>
#include <sstream>
#include <string>

namespace burnett::table {
namespace fs = std::filesystem;
namespace {

std::optional<fs::path> from_environment(const char* name) {
  const char* value = std::getenv(name);
  if (value == nullptr || *value == '\0') return std::nullopt;
  return value;
}

std::optional<fs::path> user_folder(const char* variable, const char* in_home, const char* name) {
  // The convention says that a relative path is invalid, and to be ignored.
  if (const auto base = from_environment(variable); base && base->is_absolute()) {
    return *base / name;
  }
  if (const auto home = from_environment("HOME")) return *home / in_home / name;
  return std::nullopt;
}

// The program or shared library that this code was linked into. Empty if it cannot be told.
fs::path this_module() {
  static const char anchor = 0;
  Dl_info info;
  link_map* module = nullptr;
  const bool found = ::dladdr1(&anchor, &info, reinterpret_cast<void**>(&module), RTLD_DL_LINKMAP);
  const bool in_library = found && *module->l_name != '\0';
  std::error_code ignored;
  return fs::canonical(in_library ? module->l_name : "/proc/self/exe", ignored);
}

// Found at once: a library may be loaded by a relative path, and its host may then change folder.
const fs::path module_at_load = this_module();

}  // namespace

std::vector<fs::path> table_path() {
  std::vector<fs::path> folders;
  std::istringstream list(from_environment("BURNETT_TABLE_PATH").value_or("").string());
  for (std::string entry; std::getline(list, entry, ':');) {
    if (!entry.empty()) folders.emplace_back(entry);
  }
  return folders;
}

std::optional<fs::path> user_table_folder() {
  return user_folder("XDG_DATA_HOME", ".local/share", "burnett/tables");
}

fs::path installed_table_folder() {
  const fs::path tables = "share/burnett/tables";
  const fs::path prefix = module_at_load.parent_path().parent_path();
  std::error_code ignored;
  if (!prefix.empty() && fs::is_directory(prefix / tables, ignored)) return prefix / tables;
  return BURNETT_INSTALL_PREFIX / tables;
}

std::optional<fs::path> cache_folder() {
  if (auto folder = from_environment("BURNETT_CACHE")) return folder;
  return user_folder("XDG_CACHE_HOME", ".cache", "burnett");
}

fs::path receipt_folder() {
  const auto own = from_environment("XDG_RUNTIME_DIR");
  if (own && own->is_absolute()) return *own / "burnett";
  return "/dev/shm/burnett-" + std::to_string(::geteuid());
}

}  // namespace burnett::table
