// The parts of a written case that a planar one has too. Each reads back to the same bits.
#pragma once

#include <vector>

#include "io/json_text.hpp"
#include "physics/force.hpp"
#include "physics/gas.hpp"
#include "physics/surface.hpp"

namespace burnett::io {

// By its constants, and with every pair, so that the case means the same whatever becomes of the
// names, files and rules that they came from. A potential's file is known by its hash.
Json gas_json(const physics::Mixture& gas);

Json fractions_json(const std::vector<double>& fractions, const physics::Mixture& gas);
Json state_json(const physics::GasState& state, const physics::Mixture& gas);

// Sets a wall's `accommodation` and `vapour`, and its `temperature` if it is adiabatic.
void add_surface(Json& wall, const physics::Surface& surface, const physics::Mixture& gas);

// Null if there is none.
Json force_json(const physics::Force& force);

}  // namespace burnett::io
