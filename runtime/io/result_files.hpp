// The CSV files of a run, written but not yet published.
#pragma once

#include <filesystem>
#include <vector>

#include "base/files.hpp"
#include "slab/results.hpp"

namespace burnett::io {

base::StagedFile stage_profile(const std::filesystem::path& target, const slab::Profile& profile);
base::StagedFile stage_history(const std::filesystem::path& target,
                               const std::vector<slab::Frame>& history);
base::StagedFile stage_distribution(const std::filesystem::path& target,
                                    const std::vector<slab::DistributionRow>& rows);

}  // namespace burnett::io
