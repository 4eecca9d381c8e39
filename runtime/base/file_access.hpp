// Who may use a file, so that the file which replaces it can serve the same people.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>

namespace burnett::base {

struct FileAccess {
  // None unless there is a regular file there, or a link to one.
  static std::optional<FileAccess> of(const std::filesystem::path& file);

  // Gives an open file as much of this as the user and the file system allow.
  void give_to(int descriptor) const;

  mode_t mode;
  uid_t owner;
  gid_t group;
  std::string control_list;  // as setfacl made it; empty if there is none
};

}  // namespace burnett::base
