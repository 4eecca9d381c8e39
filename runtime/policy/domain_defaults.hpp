// The default extent, scheme and mesh. The studies `defaults` and `whole_range` hold the constants.
#pragma once

#include "base/diagnostics.hpp"
#include "policy/survey.hpp"

namespace burnett::policy {

// Sets domain.x, unless the gas is homogeneous. The method must be chosen already.
void resolve_extent(cases::Problem& problem, const physics::GasProperties& gas);

// Sets the rest of the domain.
void resolve_mesh(cases::Problem& problem, const Survey& survey, base::Diagnostics& warnings);

// What `spacing: refined` refines towards: walls, shocks, breaks, and inflows into a uniform gas;
// failing those, both ends. A checkpoint's mesh depends on these.
std::vector<slab::Focus> refinement_foci(const cases::Problem& problem, const Survey& survey);

}  // namespace burnett::policy
