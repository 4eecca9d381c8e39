// Carrying on from a checkpoint: whether it belongs to a case, and with which settings.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "io/checkpoint.hpp"
#include "run/job.hpp"

namespace burnett::run {

// The JSON by which a checkpoint knows its case and table.
std::string origin_of(const Job& job);

// A steady run whose results are in its folder already.
struct FinishedRun {
  base::Diagnostics warnings;  // their texts only
  bool has_estimate;
};

struct Resumption {
  Job job;
  std::optional<slab::Snapshot> snapshot;  // empty: the run starts again
  std::optional<FinishedRun> finished;
};

// Like prepare(), but what the case leaves to defaults is taken from the checkpoint, so that it
// opens even if the defaults have changed. Throws InputError with every key that differs and may
// not. `file` is what messages call the checkpoint.
Resumption resume(io::Case input, const TableSource& tables, io::Checkpoint checkpoint,
                  std::string_view file);

// The same from a run's folder. The steady method, and a run stopped before its first step, leave
// only a summary, which then serves to check that the case is the same.
Resumption resume_from_folder(io::Case input, const TableSource& tables,
                              const std::filesystem::path& folder);

}  // namespace burnett::run
