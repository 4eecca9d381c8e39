#include "io/result_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/csv_writer.hpp"

namespace burnett::io {

namespace fs = std::filesystem;
namespace {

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
