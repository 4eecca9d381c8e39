#include "base/mapped_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>

#include "burnett/error.hpp"

namespace burnett::base {
namespace {

// Where a signal handler finds the mappings, without a lock. Any beyond these go unnamed.
std::array<std::atomic<const MappedFile*>, 256> live_mappings;

void replace_live_mapping(const MappedFile* from, const MappedFile* to) {
  for (std::atomic<const MappedFile*>& slot : live_mappings) {
    if (const MappedFile* expected = from; slot.compare_exchange_strong(expected, to)) return;
  }
}

}  // namespace

std::chrono::nanoseconds since_epoch(const timespec& time) {
  constexpr std::uint64_t nanoseconds = 1'000'000'000;  // unsigned, so that a wild date may wrap
  return std::chrono::nanoseconds(time.tv_sec * nanoseconds + time.tv_nsec);
}

std::shared_ptr<const MappedFile> MappedFile::map(const std::filesystem::path& path, int descriptor,
                                                  std::size_t size, bool populate) {
  void* pages =
      ::mmap(nullptr, size, PROT_READ, MAP_SHARED | (populate ? MAP_POPULATE : 0), descriptor, 0);
  if (pages == MAP_FAILED) return nullptr;
  return std::shared_ptr<const MappedFile>(
      new MappedFile(path, descriptor, {static_cast<const char*>(pages), size}));
}

MappedFile::MappedFile(const std::filesystem::path& path, int descriptor, std::string_view bytes)
    : fault_message_(path.string() +
                     " shrank, vanished or was written over while in use; replace such a file "
                     "with mv, not with cp"),
      descriptor_(::fcntl(descriptor, F_DUPFD_CLOEXEC, 0)),
      bytes_(bytes) {
  if (struct stat status{}; ::fstat(descriptor, &status) == 0) {
    checked_time_ = since_epoch(status.st_mtim);
  }
  replace_live_mapping(nullptr, this);
}

MappedFile::~MappedFile() {
  replace_live_mapping(this, nullptr);
  ::munmap(const_cast<char*>(bytes_.data()), bytes_.size());
  if (descriptor_ >= 0) ::close(descriptor_);
}

void MappedFile::check_unchanged(const std::function<bool()>& same_contents) const {
  if (descriptor_ < 0) return;  // the process had none to spare
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0 || status.st_size < std::ssize(bytes_)) {
    throw SystemError(fault_message_);
  }
  if (since_epoch(status.st_mtim) == checked_time_.load()) return;
  if (!same_contents()) throw SystemError(fault_message_);
  checked_time_ = since_epoch(status.st_mtim);
}

const char* MappedFile::fault_message_at(const void* address) {
  const auto byte = reinterpret_cast<std::uintptr_t>(address);
  for (const MappedFile* file : live_mappings) {
    if (file == nullptr) continue;
    const auto start = reinterpret_cast<std::uintptr_t>(file->bytes_.data());
    if (byte >= start && byte - start < file->bytes_.size()) return file->fault_message_.c_str();
  }
  return "a file that the program had mapped shrank or vanished while in use";
}

}  // namespace burnett::base
