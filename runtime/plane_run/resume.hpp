// Carrying on with a planar run, on any number of ranks, with the settings that it was made with.
#pragma once

#include "plane_output/checkpoint.hpp"
#include "plane_run/job.hpp"
#include "run/resume.hpp"

namespace burnett::plane_run {

// The JSON by which a checkpoint knows its case and table.
std::string origin_of(const Job& job);

struct Resumption {
  Job job;
  std::optional<plane_output::Checkpoint> checkpoint;  // empty: the run starts again
  std::optional<run::FinishedRun> finished;
};

// Throws InputError with every key that differs and may not. A run that was stopped during its
// rough start has left only a summary, which then serves to check that the case is the same.
Resumption resume_from_folder(plane_io::Case input, const run::TableSource& tables,
                              const std::filesystem::path& folder);

}  // namespace burnett::plane_run
