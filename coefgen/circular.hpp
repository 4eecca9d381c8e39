// The circular route to the m = 0 collision tensor, at a cost of O(M0^8).
#pragma once

#include "route.hpp"
#include "scattering.hpp"

namespace burnett::coefgen {

// Hands over the blocks with d, d2 <= degree and d1 <= first_degree. With first_degree = 0 that is
// the linearised operator alone. No bit of an entry depends on either limit.
void circular_route(const Scattering& scattering, int degree, int first_degree,
                    const BlockSink& sink, const RouteOptions& options = {});

}  // namespace burnett::coefgen
