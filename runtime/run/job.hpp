// The way from a case to a result in memory, shared by the program and the library:
//
//   TableSource tables;
//   const Job job = prepare(read_case(load_case(file)), tables);
//   const RunResult result = execute(job);
//   const std::string summary = summary_text(job, result);
//
// Nothing here prints or writes a file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/summary.hpp"
#include "policy/resolve.hpp"
#include "run/solve.hpp"

namespace burnett::run {

// Where the tables of one or more cases come from. For one thread at a time.
class TableSource {
 public:
  // Searches for each table, once.
  TableSource() = default;
  // Uses this table for every case; `warnings` are those from opening it.
  explicit TableSource(const table::CollisionTable& table, base::Diagnostics warnings = {});

  // Throws InputError if there is no table for the problem's gas and degree.
  table::CollisionTable table_for(const cases::Problem& problem, base::Diagnostics& warnings);

 private:
  struct Entry {
    table::CollisionTable table;
    base::Diagnostics warnings;
    policy::TableRequest request;
  };
  std::optional<Entry> given_;
  std::vector<Entry> found_;
};

// A case that is ready to run.
struct Job {
  io::Case input;  // resolved, with every warning so far
  table::CollisionTable table;
  policy::Plan plan;
  cases::ProblemFigures figures;
};

// Chooses the defaults. Throws InputError for settings that conflict, and SystemError if the run
// would not fit in memory.
Job prepare(io::Case input, TableSource& tables);

// In bytes, an upper estimate.
double memory_needed(const Job& job, bool estimate_error);

cases::RunResult execute(const Job& job, const RunControl& control = {});

inline std::string summary_text(const Job& job, const cases::RunResult& result) {
  return io::summary_text(job.input, job.table, job.figures, result);
}

}  // namespace burnett::run
