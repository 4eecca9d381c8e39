// What lies outside an end of the domain: a given gas, or Maxwell's wall as in section 3.4.
#pragma once

#include <functional>

#include "reference/basis.hpp"

namespace paper {

// The state just outside, from the one just inside.
using Ghost = std::function<Coefficients(const Coefficients& inside)>;

Ghost inflow(const Basis& basis, const Maxwellian& state);

// The wall's `state` has no velocity in x, and its density is not used. The normal, +1 or -1,
// points into the gas. The basis must outlive the result.
Ghost wall(const Basis& basis, const Maxwellian& state, double accommodation, int normal);

}  // namespace paper
