// Where a rough solution shows a shock that its mesh is too coarse for.
#pragma once

#include "geometry/sizes.hpp"
#include "plane/solution.hpp"
#include "plane_policy/survey.hpp"

namespace burnett::plane_policy {

inline constexpr int most_adaptations = 2;

// For default_mesh(). Empty if the mesh will do, or is not ours to change. The
// solution is that of a gas whose mean free path is `rarefaction` times as long.
std::vector<geometry::SizeLimit> limits_for_shocks(const plane_io::Problem& problem,
                                                   const Survey& survey, const plane::Setup& setup,
                                                   const plane::Solution& rough,
                                                   double rarefaction);

}  // namespace burnett::plane_policy
