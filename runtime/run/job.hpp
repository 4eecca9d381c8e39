// The way from a case to a result in memory, shared by the program and the library:
//
//   TableSource tables;
//   Job job = prepare(read_case(load_case(file)), tables);
//   const RunResult result = execute(job);
//   const std::string summary = summary_text(job, result);
//
// Nothing here prints or writes a file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/summary.hpp"
#include "run/solve.hpp"
#include "run/table_source.hpp"

namespace burnett::run {

// A case that is ready to run.
struct Job {
  io::Case input;  // resolved, with every warning so far
  policy::Plan plan;
  cases::ProblemFigures figures;
  policy::TableSupply tables;
};

// Chooses the defaults. Throws InputError for settings that conflict, and SystemError if the run
// would not fit in memory.
Job prepare(io::Case input, const TableSource& source);

// The same job at another resolution. It throws SystemError likewise.
Job at_resolution(const Job& job, const cases::Resolution& resolution);

// In bytes, an upper estimate.
double memory_needed(const Job& job, bool estimate_error);

// If the case asks for an accuracy, the job follows the refinement, and ends as that of the result.
cases::RunResult execute(Job& job, const RunControl& control = {});

inline std::string summary_text(const Job& job, const cases::RunResult& result) {
  return io::summary_text(job.input, job.plan.tables, job.figures, result);
}

}  // namespace burnett::run
