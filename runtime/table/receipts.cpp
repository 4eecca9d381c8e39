#include "table/receipts.hpp"

#include <fmt/format.h>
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

std::optional<fs::path> receipt_path(const base::InputFile& file) {
  const auto folder = file.size() < least_size ? std::nullopt : cache_folder();
  if (!folder) return std::nullopt;
  return *folder / fmt::format(".receipt-{:x}-{:x}", file.stamp().device, file.stamp().inode);
}

std::string receipt_text(const base::InputFile& file) {
  return fmt::format("{} {} {}\n", file.size(), file.stamp().modified.count(),
                     file.stamp().changed.count());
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
  const std::optional<fs::path> path = receipt_path(file);
  if (!path || !has_settled(file.stamp())) return;
  try {
    base::make_folder(path->parent_path());
    base::write_file(*path, receipt_text(file));
  } catch (const SystemError&) {
    // It costs only time.
  }
}

}  // namespace burnett::table
