// The default mesh of a planar flow. The studies of tests/flows/planar.py hold the constants.
#pragma once

#include "geometry/sizes.hpp"
#include "plane/solution.hpp"
#include "plane_policy/survey.hpp"

namespace burnett::plane_policy {

// The user's own; or graded rectangles in a box; or, around bodies, triangles with layers on the
// walls, which also keep to the limits that a rough solution has shown.
geometry::Mesh default_mesh(const plane_io::Problem& problem, const Survey& survey,
                            const std::vector<geometry::SizeLimit>& seen = {});

}  // namespace burnett::plane_policy
