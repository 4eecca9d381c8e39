// The results of a run as named columns, and as CSV files that are written but not yet published.
#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "base/files.hpp"
#include "slab/results.hpp"

namespace burnett::io {

// All of one length.
using Columns = std::vector<std::pair<std::string, std::vector<double>>>;

// `ids` are those of the gas. Where there are no rows, the columns are there and empty.
Columns profile_columns(const slab::Profile& profile, const std::vector<std::string>& ids);
Columns history_columns(const std::vector<slab::Frame>& history,
                        const std::vector<std::string>& ids);
Columns distribution_columns(const std::vector<slab::DistributionRow>& rows,
                             const std::vector<std::string>& ids);

base::StagedFile stage_columns(const std::filesystem::path& target, const Columns& columns);
// The same text, for a short table.
std::string csv_text(const Columns& columns);

}  // namespace burnett::io
