#include "base/file_access.hpp"

#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <tuple>

namespace burnett::base {
namespace {

constexpr const char* control_list_attribute = "system.posix_acl_access";

std::string control_list_of(const std::filesystem::path& file) {
  const auto read = [&](char* into, std::size_t room) {
    return std::max<ssize_t>(::getxattr(file.c_str(), control_list_attribute, into, room), 0);
  };
  std::string list(read(nullptr, 0), '\0');
  if (!list.empty()) list.resize(read(list.data(), list.size()));
  return list;
}

}  // namespace

std::optional<FileAccess> FileAccess::of(const std::filesystem::path& file) {
  struct stat status {};
  if (::stat(file.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return FileAccess{status.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO), status.st_uid, status.st_gid,
                    control_list_of(file)};
}

// Only a member may choose a group, and only root an owner: hence a call for each, the owner last.
void FileAccess::give_to(int descriptor) const {
  std::ignore = ::fchown(descriptor, -1, group);
  if (control_list.empty()) {
    ::fremovexattr(descriptor, control_list_attribute);  // one that the folder handed down
  } else {
    ::fsetxattr(descriptor, control_list_attribute, control_list.data(), control_list.size(), 0);
  }
  ::fchmod(descriptor, mode);
  if (::geteuid() == 0) std::ignore = ::fchown(descriptor, owner, -1);
}

}  // namespace burnett::base
