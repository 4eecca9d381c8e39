// The way from a case to a result in memory, shared by the program and the library:
//
//   TableSource tables;
//   const Job job = prepare(read_case(load_case(file)), tables);
//   const RunResult result = run(job);
//   const std::string summary = summary_text(job, result);
//
// Nothing here prints or writes a file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/case.hpp"
#include "solve/resolve.hpp"
#include "solve/solve.hpp"

namespace burnett {

// Where the tables of one or more cases come from. For one thread at a time.
class TableSource {
 public:
  // Searches for each table, once.
  TableSource() = default;
  // Uses this table for every case; `warnings` are those from opening it.
  explicit TableSource(const CollisionTable& table, Warnings warnings = {});

  // Throws InputError if there is no table for the problem's gas and degree.
  CollisionTable table_for(const Problem& problem, Warnings& warnings);

 private:
  struct Entry {
    CollisionTable table;
    Warnings warnings;
    TableRequest request;
  };
  std::optional<Entry> given_;
  std::vector<Entry> found_;
};

// A case that is ready to run.
struct Job {
  Case input;  // resolved, with every warning so far
  CollisionTable table;
  ProblemFigures figures;
};

// Chooses the defaults. Throws InputError for settings that conflict, and SystemError if the run
// would not fit in memory.
Job prepare(Case input, TableSource& tables);

// The rows of the final profile and of the history together.
double output_rows(const Job& job);
// An upper estimate for running the job and writing its results.
double memory_needed(const Job& job);

RunResult run(const Job& job, const RunControl& control = {});

// JSON: what `burnett check` prints, and summary.json. docs/results.md lists the keys.
std::string check_text(const Job& job);
std::string summary_text(const Job& job, const RunResult& result);

}  // namespace burnett
