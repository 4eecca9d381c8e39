// What follows from the states that a case names, before any table is open.
#pragma once

#include <vector>

#include "case/problem.hpp"

namespace burnett::cases {

// Of the initial state at an end; empty for a single gas.
std::vector<double> initial_fractions(const Problem& problem, int side);

// From the coldest that the case names to the hottest that its speeds could lead to, in K.
table::TemperatureRange temperature_span(const Problem& problem);

}  // namespace burnett::cases
