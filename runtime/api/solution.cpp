// The program's way from a case to a result, with the profile turned into columns.
#include "burnett/solution.hpp"

#include <fmt/format.h>

#include "api/table_access.hpp"
#include "io/job.hpp"
#include "io/text.hpp"

namespace burnett {
inline namespace v1 {

struct Solution::Contents {
  Contents(const CaseText& text, const std::optional<Table>& table, int threads) {
    if (threads < 0) throw InputError(fmt::format("threads must be 0 or more, not {}", threads));
    TableSource tables;
    if (table) tables = TableSource(TableAccess::unwrap(*table), table->warnings());
    const Job job = prepare(read_case(text), tables);
    RunControl control;
    control.threads = threads;
    const RunResult result = run(job, control);

    warnings = job.input.warnings;
    warnings.insert(warnings.end(), result.warnings.begin(), result.warnings.end());
    if (!succeeded(result)) {
      std::string message = text.name + ": " + result.message;
      for (const std::string& warning : warnings) message += "\nwarning: " + warning;
      throw NoSolutionError(message);
    }
    summary = summary_text(job, result);
    for (const ProfileRow& row : result.profile) {
      for (std::size_t i = 0; i < row.size(); ++i) columns[i].push_back(row[i]);
    }
  }

  std::array<std::vector<double>, column::count> columns;
  std::string summary;
  Warnings warnings;
};

Solution::Solution(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

Solution Solution::of_file(const std::filesystem::path& case_file,
                           const std::optional<Table>& table, int threads) {
  return Solution(std::make_shared<Contents>(load_case(case_file), table, threads));
}

Solution Solution::of_text(const std::string& case_json, const std::optional<Table>& table,
                           int threads) {
  return Solution(std::make_shared<Contents>(CaseText{"the case", case_json, "."}, table, threads));
}

std::span<const double> Solution::column(const std::string& name) const {
  for (std::size_t i = 0; i < column::names.size(); ++i) {
    if (name == column::names[i]) return contents_->columns[i];
  }
  throw InputError(fmt::format("the column must be one of {}, not '{}'",
                               fmt::join(column::names, ", "), excerpt(name)));
}

const std::string& Solution::summary() const {
  return contents_->summary;
}

const std::vector<std::string>& Solution::warnings() const {
  return contents_->warnings;
}

}  // namespace v1
}  // namespace burnett
