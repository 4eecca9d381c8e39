#include "io/result_files.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

namespace burnett::io {

namespace fs = std::filesystem;
namespace {

// Numbers in the shortest form that reads back exactly. A long file goes out in pieces.
class CsvWriter {
 public:
  CsvWriter(const fs::path& target, const std::string& header)
      : file_(target), pending_(header + '\n') {}

  void field(double value) {
    fmt::format_to(std::back_inserter(pending_), FMT_COMPILE("{},"), value);
  }

  void row(std::span<const double> values) {
    for (const double value : values) field(value);
    pending_.back() = '\n';
    if (pending_.size() >= 1 << 16) flush();
  }

  base::StagedFile finish() {
    flush();
    return std::move(file_);
  }

 private:
  void flush() {
    file_.append(pending_);
    pending_.clear();
  }

  base::StagedFile file_;
  std::string pending_;
};

std::string profile_header() {
  return fmt::format("{}", fmt::join(slab::column::names, ","));
}

}  // namespace

base::StagedFile stage_profile(const fs::path& target, const slab::Profile& profile) {
  CsvWriter csv(target, profile_header());
  for (const slab::ProfileRow& row : profile) csv.row(row);
  return csv.finish();
}

base::StagedFile stage_history(const fs::path& target, const std::vector<slab::Frame>& history) {
  CsvWriter csv(target, "t," + profile_header());
  for (const slab::Frame& frame : history) {
    for (const slab::ProfileRow& row : frame.profile) {
      csv.field(frame.time);
      csv.row(row);
    }
  }
  return csv.finish();
}

base::StagedFile stage_distribution(const fs::path& target,
                                    const std::vector<slab::DistributionRow>& rows) {
  CsvWriter csv(target, "x,vx,f");
  for (const slab::DistributionRow& row : rows) csv.row(std::array{row.x, row.vx, row.f});
  return csv.finish();
}

}  // namespace burnett::io
