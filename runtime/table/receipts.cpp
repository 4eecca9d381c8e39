#include "table/receipts.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <chrono>

#include "burnett/error.hpp"
#include "table/folders.hpp"

namespace burnett::table {
namespace fs = std::filesystem;
namespace {

using namespace std::chrono_literals;

constexpr std::size_t least_size = 1 << 20;  // a smaller file is hashed as quickly
constexpr auto lifetime = 1h;  // against decay that leaves no trace on the file's times

// Private to this user and this machine, for which alone a receipt holds. Nothing if it is missing,
// or anyone else could write to it.
std::optional<fs::path> receipt_path(const base::InputFile& file) {
  constexpr int slots = 1021;  // so that they cannot pile up
  const fs::path folder = receipt_folder();
  struct stat status {};
  if (file.size() < least_size || ::lstat(folder.c_str(), &status) != 0 ||
      !S_ISDIR(status.st_mode) || status.st_uid != ::geteuid() ||
      (status.st_mode & (S_IWGRP | S_IWOTH)) != 0) {
    return std::nullopt;
  }
  return folder / std::to_string(file.stamp().inode % slots);
}

std::string receipt_text(const base::InputFile& file) {
  const base::FileStamp& stamp = file.stamp();
  return fmt::format("{} {} {} {} {}\n", stamp.device, stamp.inode, file.size(),
                     stamp.modified.count(), stamp.changed.count());
}

// A write within the same tick of the file system's clock would leave the stamp as it is.
bool has_settled(const base::FileStamp& stamp) {
  const bool whole_seconds = stamp.changed % 1s == 0s;
  return stamp.taken - stamp.changed > (whole_seconds ? 3000ms : 50ms);
}

}  // namespace

bool has_receipt(const base::InputFile& file) {
  const std::optional<fs::path> path = receipt_path(file);
  if (!path || ::access(path->c_str(), R_OK) != 0) return false;
  try {
    const base::InputFile receipt(*path);
    const auto age = receipt.stamp().taken - receipt.stamp().modified;
    const std::string text = receipt_text(file);
    return std::chrono::abs(age) < lifetime && receipt.read(text.size() + 1) == text;
  } catch (const Error&) {
    return false;
  }
}

void issue_receipt(const base::InputFile& file) {
  if (file.size() < least_size || !has_settled(file.stamp())) return;
  ::mkdir(receipt_folder().c_str(), S_IRWXU);
  try {
    if (const auto path = receipt_path(file)) base::write_file(*path, receipt_text(file));
  } catch (const SystemError&) {
    // It costs only time.
  }
}

}  // namespace burnett::table
