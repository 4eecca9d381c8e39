// Conflicts between the sections of a case.
#pragma once

#include "base/diagnostics.hpp"
#include "case/problem.hpp"

namespace burnett::cases {

// Throws InputError, starting with the key. It serves before the defaults are chosen, and after.
void check_consistency(const Problem& problem, base::Diagnostics& warnings);

}  // namespace burnett::cases
