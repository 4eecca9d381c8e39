// The small tables of the circular route. Their sums cancel, so they are computed in extended
// precision and rounded once. docs/tables.md has the formulas.
#pragma once

#include <vector>

#include "route.hpp"
#include "scattering.hpp"

namespace burnett::coefgen {

// K^l(n, n') for l + 2n <= trial_degree and l + 2n' <= test_degree.
table::RelativeOperator relative_operator(const Scattering& scattering, int trial_degree,
                                          int test_degree, Pairing pairing);

// For d <= max_degree and m <= max_l. Above degree max_l, only the rows with l = d - 2n <= max_l
// are filled, and for one gas only those of even l.
table::ChainMatrices chain_matrices(int max_degree, int max_l, Pairing pairing = Pairing::like);

// Those of degrees `first` to `last`, one after another, as a table holds them.
std::vector<double> chain_section(const table::ChainMatrices& matrices, int first, int last);

// U(i, j, c), for i and j up to `degree`, where i <= first_degree or j = 0. With C^2 and S^2 the
// two shares of the mass, G = C v + S w and g = S v - C w. Zero for c > i + j.
Grid3 pair_rotation(int degree, int first_degree, double mass_ratio);

}  // namespace burnett::coefgen
