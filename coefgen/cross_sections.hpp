// The cross sections of a potential at one energy.
#pragma once

#include <array>

#include "orbits.hpp"
#include "table/tensor_layout.hpp"

namespace burnett::coefgen {

// sigma_l = pi int (P_l(cos chi) - 1) d(b^2) for l = 1, 2, ..., to about that relative error.
using LegendreAreas = std::array<double, table::max_table_degree>;
LegendreAreas cross_sections(const Orbits& orbits, double energy, double tolerance);

}  // namespace burnett::coefgen
