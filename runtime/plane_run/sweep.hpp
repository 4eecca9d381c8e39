// One planar case at many values of one key. The points run in turn, each on all the ranks.
#pragma once

#include "run/sweep.hpp"

namespace burnett::plane_run {

// As run::run_sweep does for a slab.
void run_sweep(io::ParameterSweep& sweep, const io::CaseText& text,
               std::vector<std::string> overrides, const run::TableSource& tables,
               const std::filesystem::path& folder, const run::SweepControl& control);

}  // namespace burnett::plane_run
