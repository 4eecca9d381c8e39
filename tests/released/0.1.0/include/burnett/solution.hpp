// Solving a case as `burnett run` does, but with the results in memory and no result files.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "burnett/table.hpp"

#pragma GCC visibility push(default)
namespace burnett {
inline namespace v1 {

class Solution {
 public:
  // These throw InputError for a wrong case, and NoSolutionError if the run breaks down or does not
  // converge. With no table, they find one. With threads = 0, they use up to OpenMP's default.
  static Solution of_file(const std::filesystem::path& case_file,
                          const std::optional<Table>& table = {}, int threads = 0);
  // Paths in the text are relative to the working folder.
  static Solution of_text(const std::string& case_json, const std::optional<Table>& table = {},
                          int threads = 0);

  // A column of profile.csv, such as "x" or "rho". It lives as long as a copy of the solution.
  std::span<const double> column(const std::string& name) const;
  // The text of summary.json.
  const std::string& summary() const;
  // Reasons to doubt the result. They are in the summary too.
  const std::vector<std::string>& warnings() const;

 private:
  struct Contents;
  explicit Solution(std::shared_ptr<const Contents> contents);
  std::shared_ptr<const Contents> contents_;
};

}  // namespace v1
}  // namespace burnett
#pragma GCC visibility pop
