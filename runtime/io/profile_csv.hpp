// An initial profile from a CSV file, in the forms that docs/cases.md lists.
#pragma once

#include <string_view>

#include "base/diagnostics.hpp"
#include "case/problem.hpp"

namespace burnett::io {

// A mixture has the `fractions` everywhere if there are any, and else those of its columns rho_ID.
// Throws InputError with the line, the column and what would be right.
physics::GasProfile parse_profile(std::string_view bytes, base::Diagnostics& warnings,
                                  const physics::Mixture& gas = {},
                                  const std::vector<double>& fractions = {});

}  // namespace burnett::io
