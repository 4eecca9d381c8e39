// The program's way from a case to a result, with the profile turned into columns.
#include "burnett/solution.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "api/table_access.hpp"
#include "base/threads.hpp"
#include "io/result_files.hpp"
#include "io/text.hpp"
#include "run/job.hpp"

namespace burnett {
inline namespace v1 {

struct Solution::Contents {
  Contents(const io::CaseText& text, const std::optional<Table>& table, int threads) {
    if (threads < 0) throw InputError(fmt::format("threads must be 0 or more, not {}", threads));
    run::TableSource tables;
    if (table)
      tables = run::TableSource(TableAccess::unwrap(*table), TableAccess::diagnostics(*table));
    run::Job job = run::prepare(io::read_case(text), tables);
    run::RunControl control;
    control.threads = threads;
    cases::RunResult result;
    base::run_even_after_fork([&] { result = run::execute(job, control); });
    job.plan.tables.check_unchanged();

    base::Diagnostics doubts = job.input.warnings;
    base::append(doubts, result.warnings);
    warnings = base::texts(doubts);
    if (!cases::succeeded(result)) {
      std::string message = text.name + ": " + result.message;
      for (const std::string& warning : warnings) message += "\nwarning: " + warning;
      throw NoSolutionError(message);
    }
    summary = run::summary_text(job, result);
    columns = io::profile_columns(result.profile, job.input.problem.gas.ids());
  }

  io::Columns columns;
  std::string summary;
  std::vector<std::string> warnings;
};

Solution::Solution(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

Solution Solution::of_file(const std::filesystem::path& case_file,
                           const std::optional<Table>& table, int threads) {
  return Solution(std::make_shared<Contents>(io::load_case(case_file), table, threads));
}

Solution Solution::of_text(const std::string& case_json, const std::optional<Table>& table,
                           int threads) {
  return Solution(
      std::make_shared<Contents>(io::CaseText{"the case", case_json, "."}, table, threads));
}

std::span<const double> Solution::column(const std::string& name) const {
  std::vector<std::string_view> names;
  for (const auto& [heading, values] : contents_->columns) {
    if (name == heading) return values;
    names.push_back(heading);
  }
  throw InputError(fmt::format("the column must be one of {}, not '{}'", fmt::join(names, ", "),
                               io::excerpt(name)));
}

const std::string& Solution::summary() const {
  return contents_->summary;
}

const std::vector<std::string>& Solution::warnings() const {
  return contents_->warnings;
}

}  // namespace v1
}  // namespace burnett
