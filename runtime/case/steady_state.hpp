// Cases that have no steady state.
#pragma once

#include "case/problem.hpp"

namespace burnett::cases {

// For a case without an end time. Throws InputError with the key and the reason.
void check_steady_state(const Problem& problem);

}  // namespace burnett::cases
