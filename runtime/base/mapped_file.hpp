// A file's pages, shared with every other process that maps it.
//
// The pages follow the file. If it is written over in place they change, and if it shrinks, or
// vanishes from a network file system, reading them raises SIGBUS.
#pragma once

#include <atomic>
#include <chrono>
#include <ctime>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace burnett::base {

std::chrono::nanoseconds since_epoch(const timespec& time);

class MappedFile {
 public:
  // Null if the file system cannot do it. The descriptor stays the caller's. Unless
  // `populate`, pages come in as they are first read.
  static std::shared_ptr<const MappedFile> map(const std::filesystem::path& path, int descriptor,
                                               std::size_t size, bool populate);
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile();

  std::string_view bytes() const { return bytes_; }

  // Throws SystemError if the pages no longer hold what they did. `same_contents` is asked only
  // after the file's time has changed, which a mere `touch` does too.
  void check_unchanged(const std::function<bool()>& same_contents) const;

  // What to tell the user of a fault at this address. Safe in a signal handler.
  static const char* fault_message_at(const void* address);

 private:
  MappedFile(const std::filesystem::path& path, int descriptor, std::string_view bytes);

  std::string fault_message_;
  int descriptor_;
  std::string_view bytes_;
  mutable std::atomic<std::chrono::nanoseconds> checked_time_{};  // of modification
};

}  // namespace burnett::base
