// The files of a planar run, written but not yet published. docs/results.md describes them.
#pragma once

#include "base/files.hpp"
#include "plane_io/case.hpp"
#include "plane_output/result.hpp"

namespace burnett::plane_output {

base::StagedFile stage_profile(const std::filesystem::path& target,
                               const std::vector<ProfileRow>& profile, const physics::Mixture& gas);
base::StagedFile stage_surface(const std::filesystem::path& target,
                               const std::vector<SurfaceRow>& surface,
                               const std::vector<plane_io::Boundary>& boundaries);
base::StagedFile stage_field(const std::filesystem::path& target, const plane::Field& field,
                             const physics::Mixture& gas);

// What `burnett check` prints, and summary.json. The case is resolved.
std::string check_text(const plane_io::Case& input, const physics::GasTables& table,
                       const Figures& figures);
std::string summary_text(const plane_io::Case& input, const physics::GasTables& table,
                         const Figures& figures, const Result& result);

}  // namespace burnett::plane_output
