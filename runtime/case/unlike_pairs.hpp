// The law of two unlike species, where the case gives none.
#pragma once

#include <optional>

#include "physics/gas.hpp"

namespace burnett::cases {

// By the rules of docs/gases.md; none if no rule joins their two models. Two species that differ in
// nothing get their own law.
std::optional<physics::Gas> default_law(const physics::Gas& a, const physics::Gas& b);

// For messages about a mixture: "He", or "He with Ar".
std::string pair_name(const physics::Mixture& gas, int a, int b);

}  // namespace burnett::cases
