#include "base/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <random>
#include <system_error>
#include <utility>

#include "base/mapped_file.hpp"
#include "burnett/error.hpp"

namespace burnett::base {
namespace fs = std::filesystem;
namespace {

std::string cause(int code) {
  return std::generic_category().message(code);
}

fs::path folder_of(const fs::path& file) {
  return file.has_parent_path() ? file.parent_path() : ".";
}

constexpr std::string_view temporary_prefix = ".burnett-staged-";

// Random, because process numbers repeat among the machines that share a folder.
fs::path temporary_beside(const fs::path& target) {
  std::random_device random;
  return folder_of(target) / fmt::format("{}{:08x}{:08x}", temporary_prefix, random(), random());
}

// A file with no name vanishes with its process. It can be given one only through /proc.
int open_nameless(const fs::path& folder) {
  if (::access("/proc/self/fd", X_OK) != 0) return -1;
  return ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
}

// Does not wait for a pipe to get a reader, but does wait for a slow one.
int open_stream(const fs::path& target) {
  const int descriptor = ::open(target.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC);
  if (descriptor >= 0) ::fcntl(descriptor, F_SETFL, 0);
  return descriptor;
}

// Some file systems cannot sync a folder; the file itself is safe by then.
void sync_folder(const fs::path& folder) {
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  ::fsync(descriptor);
  ::close(descriptor);
}

}  // namespace

StagedFile::StagedFile(const fs::path& target, std::string_view bytes, Durability durability)
    : target_(target), durability_(durability) {
  std::error_code ignored;
  const fs::file_status status = fs::status(target, ignored);
  direct_ = fs::exists(status) && !fs::is_regular_file(status);
  if (direct_) {
    descriptor_ = open_stream(target);
  } else {
    if (fs::exists(status) && fs::is_symlink(target, ignored)) {
      if (fs::path real = fs::canonical(target, ignored); !real.empty()) target_ = std::move(real);
    }
    descriptor_ = open_nameless(folder_of(target_));
    if (descriptor_ < 0) {
      temporary_ = temporary_beside(target_);
      descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
  }
  if (descriptor_ < 0) fail();
  try {
    const std::optional<FileAccess> access = FileAccess::of(target_);
    default_to(access);
    replaces_ = access.has_value();
    append(bytes);
  } catch (...) {
    const StagedFile discarded(std::move(*this));  // a constructor that throws has no destructor
    throw;
  }
}

StagedFile::StagedFile(StagedFile&& other) noexcept
    : target_(std::move(other.target_)),
      temporary_(std::exchange(other.temporary_, {})),
      durability_(other.durability_),
      descriptor_(std::exchange(other.descriptor_, -1)),
      direct_(other.direct_),
      replaces_(other.replaces_),
      size_(other.size_) {}

StagedFile::~StagedFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

bool StagedFile::is_for(const fs::path& file) const {
  std::error_code ignored;
  return file == target_ || fs::equivalent(file, target_, ignored);
}

void StagedFile::fail() const {
  const int code = errno;
  throw SystemError(fmt::format("cannot write {}: {}", target_.string(), cause(code)));
}

void StagedFile::append(std::string_view bytes) {
  // Writing past `ulimit -f` would kill the process with a signal.
  size_ += bytes.size();
  if (rlimit limit{};
      !direct_ && ::getrlimit(RLIMIT_FSIZE, &limit) == 0 && size_ > limit.rlim_cur) {
    errno = EFBIG;
    fail();
  }
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) bytes.remove_prefix(written);
  }
}

void StagedFile::default_to(const std::optional<FileAccess>& access) {
  if (access && !direct_ && !replaces_) access->give_to(descriptor_);
}

// Leaves the complete file, closed, under its temporary name.
void StagedFile::finish() {
  if (durability_ == Durability::synced && ::fsync(descriptor_) != 0) fail();
  if (temporary_.empty()) {
    temporary_ = temporary_beside(target_);
    const std::string self = fmt::format("/proc/self/fd/{}", descriptor_);
    if (::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) {
      fail();
    }
  }
  // A network file system may report a full disk only now.
  if (::close(std::exchange(descriptor_, -1)) != 0) fail();
}

void StagedFile::publish() {
  if (direct_) return;
  finish();
  if (::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
  if (durability_ == Durability::synced) sync_folder(folder_of(target_));
}

void StagedFile::publish_if_absent() {
  if (direct_) return;
  finish();
  if (::link(temporary_.c_str(), target_.c_str()) == 0 || errno == EEXIST) return;
  // No hard links here. A rename may replace a rival's file, whose readers keep their copy.
  if (::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
}

bool is_staged_file(const fs::path& file) {
  return file.filename().string().starts_with(temporary_prefix);
}

void write_file(const fs::path& target, std::string_view bytes, Durability durability) {
  StagedFile(target, bytes, durability).publish();
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) {
    throw SystemError(
        fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
  }
}

InputFile::InputFile(const fs::path& path)
    : path_(path), descriptor_(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {
  if (descriptor_ < 0) {
    const int code = errno;
    throw InputError(fmt::format("cannot read {}: {}", path.string(), cause(code)));
  }
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) {
    ::close(descriptor_);
    throw InputError(fmt::format("cannot read {}: it is {}", path.string(),
                                 S_ISDIR(status.st_mode) ? "a folder" : "not a regular file"));
  }
  size_ = status.st_size;
  stamp_ = {status.st_dev, status.st_ino, since_epoch(status.st_mtim), since_epoch(status.st_ctim),
            std::chrono::system_clock::now().time_since_epoch()};
}

InputFile::~InputFile() {
  ::close(descriptor_);
}

std::string InputFile::read(std::size_t count) const {
  std::string bytes(std::min(count, size_), '\0');
  std::size_t done = 0;
  while (done < bytes.size()) {
    const ssize_t got = ::pread(descriptor_, bytes.data() + done, bytes.size() - done, done);
    if (got == 0) break;
    if (got > 0) {
      done += got;
    } else if (const int code = errno; code != EINTR) {
      throw SystemError(fmt::format("cannot read {}: {}", path_.string(), cause(code)));
    }
  }
  bytes.resize(done);
  return bytes;
}

SharedBytes InputFile::map(Reading reading) const {
  const std::shared_ptr<const MappedFile> file =
      MappedFile::map(path_, descriptor_, size_, reading == Reading::whole);
  if (!file) return {};
  return {file, file->bytes(), file.get()};
}

std::string read_file(const fs::path& path, std::size_t max_bytes) {
  const InputFile file(path);
  if (file.size() > max_bytes) {
    throw InputError(fmt::format("{}: the file has {} bytes, and the limit for its kind is {}",
                                 path.string(), file.size(), max_bytes));
  }
  return file.read(file.size());
}

}  // namespace burnett::base
