// Files are written whole or not at all, and read only after their kind and size are known.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "base/file_access.hpp"

namespace burnett::base {

class MappedFile;

// Either way a killed process leaves the old file or the new one. `synced` extends that to a power
// cut, at the cost of some milliseconds.
enum class Durability { buffered, synced };

// A file that is written out of sight and takes the place of `target` only when it is published.
// To replace several files together, stage them all and then publish each: whatever can fill the
// disk has happened by then. A target that is a device or a pipe is written to directly.
// The new file takes the permissions that the target has when it is staged.
// Every failure is a SystemError that names the target and the cause.
class StagedFile {
 public:
  explicit StagedFile(const std::filesystem::path& target, std::string_view bytes = {},
                      Durability durability = Durability::buffered);
  StagedFile(StagedFile&& other) noexcept;
  StagedFile& operator=(StagedFile&&) = delete;
  ~StagedFile();

  // Whether publishing it would make or replace that file.
  bool is_for(const std::filesystem::path& file) const;

  void append(std::string_view bytes);
  // The permissions to take if there is no target to take them from.
  void default_to(const std::optional<FileAccess>& access);
  void publish();
  // For processes that race to publish the same file. The first wins, if there are hard links.
  void publish_if_absent();

 private:
  void finish();
  [[noreturn]] void fail() const;

  std::filesystem::path target_;
  std::filesystem::path temporary_;  // empty while the file has no name
  Durability durability_;
  int descriptor_ = -1;
  bool direct_ = false;
  bool replaces_ = false;
  std::size_t size_ = 0;
};

// Whether this is the temporary name of a StagedFile, another process's perhaps.
bool is_staged_file(const std::filesystem::path& file);

void write_file(const std::filesystem::path& target, std::string_view bytes,
                Durability durability = Durability::buffered);

// Makes a folder and its parents, or throws SystemError.
void make_folder(const std::filesystem::path& folder);

// Read-only bytes, and whatever keeps them alive.
struct SharedBytes {
  std::shared_ptr<const void> owner;
  std::string_view view;
  const MappedFile* file = nullptr;  // if they are a file's pages
};

// What tells one state of a file from another, without reading it. Times are since the epoch.
struct FileStamp {
  std::uint64_t device, inode;
  std::chrono::nanoseconds modified;
  std::chrono::nanoseconds changed;  // by anything, and beyond any program's power to set back
  std::chrono::nanoseconds taken;    // this stamp
};

// Whether a mapping is about to be read whole, or only in part.
enum class Reading { whole, in_part };

// An open regular file. Anything else, a pipe included, is an InputError at once.
class InputFile {
 public:
  explicit InputFile(const std::filesystem::path& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  std::size_t size() const { return size_; }
  const FileStamp& stamp() const { return stamp_; }  // as it was opened
  // The first `count` bytes, or all of a shorter file.
  std::string read(std::size_t count) const;
  // The whole file, in pages shared with every other process that maps it. The view is empty if
  // the file system cannot do that.
  SharedBytes map(Reading reading) const;

 private:
  std::filesystem::path path_;
  int descriptor_;
  std::size_t size_ = 0;
  FileStamp stamp_{};
};

// Throws InputError if the file is missing, unreadable, not a regular file or over `max_bytes`.
std::string read_file(const std::filesystem::path& path, std::size_t max_bytes);

}  // namespace burnett::base
