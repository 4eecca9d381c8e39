// A rough steady flow of a vapour from one end to the other, outside their Knudsen layers.
#pragma once

#include <array>

#include "physics/gas_properties.hpp"

namespace burnett::physics {

// It absorbs a share of what arrives, and emits that share of half of `state`, whose density may
// be 0.
struct Emitter {
  GasState state;
  double coefficient;
};

struct Evaporation {
  GasState state;  // it moves at most at the speed of sound
  bool choked;     // the far end takes all that can come
};

// At least one end must emit.
Evaporation estimate_evaporation(const GasProperties& gas, const std::array<Emitter, 2>& ends);

}  // namespace burnett::physics
