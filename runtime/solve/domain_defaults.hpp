// The default extent, scheme and mesh.
#pragma once

#include "base/warnings.hpp"
#include "solve/gas.hpp"

namespace burnett {

// Sets domain.x, unless the gas is homogeneous. The method must be chosen already.
void resolve_extent(Problem& problem, const GasProperties& gas);

// Sets the rest of the domain, given the states that will occur.
void resolve_mesh(Problem& problem, const GasProperties& gas, const std::vector<GasState>& states,
                  Warnings& warnings);

}  // namespace burnett
