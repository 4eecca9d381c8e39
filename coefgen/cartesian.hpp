// The Cartesian route to the m = 0 collision tensor: Appendix B of Hu and Cai, as published.
#pragma once

#include "route.hpp"
#include "scattering.hpp"

namespace burnett::coefgen {

// The cost grows as M0^12; docs/tables.md has the times.
inline constexpr int max_cartesian_degree = 20;

void cartesian_route(const Scattering& scattering, int degree, const BlockSink& sink,
                     const RouteOptions& options = {});

}  // namespace burnett::coefgen
