// The circular route to the m = 0 collision tensor. table/circular_sums.hpp has its sums.
#pragma once

#include "route.hpp"
#include "scattering.hpp"

namespace burnett::coefgen {

// With every factor but the relative operator. A mass ratio of 0 stands for one gas.
table::CircularSums circular_sums(int degree, int first_degree, double mass_ratio = 0);

// Hands over the blocks of one side, from all threads.
void circular_route(const table::CircularSums& sums, int side, const BlockSink& sink,
                    const Progress& progress = {});

// Writes K.csv, C.csv and gamma.csv.
void dump_circular(const table::CircularSums& sums, const std::filesystem::path& folder);

}  // namespace burnett::coefgen
