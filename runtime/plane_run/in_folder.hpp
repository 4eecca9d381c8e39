// Running a planar job in its folder. The first rank alone writes.
#pragma once

#include "plane_run/execute.hpp"

namespace burnett::plane_run {

// As run::run_in_folder does for a slab. Every rank throws the first one's errors.
plane_output::Result run_in_folder(
    Job& job, const std::filesystem::path& folder, Control control,
    const std::function<void(const base::Diagnostic&)>& on_warning = {});

}  // namespace burnett::plane_run
