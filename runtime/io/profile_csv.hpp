// An initial profile from a CSV file, in the forms that docs/cases.md lists.
#pragma once

#include <string_view>

#include "base/warnings.hpp"
#include "solve/problem.hpp"

namespace burnett {

// Throws InputError with the line, the column and what would be right.
GasProfile parse_profile(std::string_view bytes, Warnings& warnings);

}  // namespace burnett
