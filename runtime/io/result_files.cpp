#include "io/result_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/csv_writer.hpp"
#include "io/text.hpp"

namespace burnett::io {
namespace {

Columns empty_columns(const std::vector<std::string>& names, std::size_t rows) {
  Columns columns;
  for (const std::string& name : names)
    columns.emplace_back(name, std::vector<double>()).second.reserve(rows);
  return columns;
}

void append_row(Columns& columns, std::size_t first, std::span<const double> values) {
  for (std::size_t c = 0; c < values.size(); ++c) columns.at(first + c).second.push_back(values[c]);
}

std::string header_of(const Columns& columns) {
  std::string header;
  for (const auto& column : columns)
    header += (header.empty() ? "" : ",") + csv_field(column.first);
  return header;
}

template <class Visit>
void for_each_row(const Columns& columns, Visit visit) {
  std::vector<double> row(columns.size());
  for (std::size_t i = 0; i < columns.front().second.size(); ++i) {
    for (std::size_t c = 0; c < row.size(); ++c) row[c] = columns[c].second.at(i);
    visit(row);
  }
}

}  // namespace

Columns profile_columns(const slab::Profile& profile, const std::vector<std::string>& ids) {
  Columns columns = empty_columns(slab::column::all_names(ids), profile.size());
  for (const slab::ProfileRow& row : profile) append_row(columns, 0, row);
  return columns;
}

Columns history_columns(const std::vector<slab::Frame>& history,
                        const std::vector<std::string>& ids) {
  std::vector<std::string> names = slab::column::all_names(ids);
  names.insert(names.begin(), "t");
  Columns columns =
      empty_columns(names, history.empty() ? 0 : history.size() * history.front().profile.size());
  for (const slab::Frame& frame : history) {
    for (const slab::ProfileRow& row : frame.profile) {
      columns.front().second.push_back(frame.time);
      append_row(columns, 1, row);
    }
  }
  return columns;
}

Columns distribution_columns(const std::vector<slab::DistributionRow>& rows,
                             const std::vector<std::string>& ids) {
  std::vector<std::string> names = {"x", "vx", "f"};
  for (const std::string& id : ids) names.push_back("f_" + id);
  Columns columns = empty_columns(names, rows.size());
  for (const slab::DistributionRow& row : rows) {
    append_row(columns, 0, std::array{row.x, row.vx, row.f});
    append_row(columns, 3, row.by_species);
  }
  return columns;
}

base::StagedFile stage_columns(const std::filesystem::path& target, const Columns& columns) {
  CsvWriter csv(target, header_of(columns));
  for_each_row(columns, [&](const std::vector<double>& row) { csv.row(row); });
  return csv.finish();
}

std::string csv_text(const Columns& columns) {
  std::string text = header_of(columns) + '\n';
  for_each_row(columns, [&](const std::vector<double>& row) {
    text += fmt::format("{}\n", fmt::join(row, ","));
  });
  return text;
}

}  // namespace burnett::io
