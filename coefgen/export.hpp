// A table as CSV, cut to a degree. Both orders of the last two modes are written; zeros are not.
// That of a pair has a first column more, `species`: 0 for the rows of the heavier and 1 for those
// of the lighter. In each, (l1, n1) is a mode of that species and (l2, n2) of its partner.
#pragma once

#include <filesystem>

#include "route.hpp"
#include "table/table.hpp"

namespace burnett::coefgen {

// The columns l,n,l1,n1,l2,n2,A, for m = m1 = m2 = 0.
void export_axial(const table::CollisionTable& table, int degree,
                  const std::filesystem::path& file);

// The columns l,m,n,l1,m1,n1,l2,m2,n2,A, in the complex basis of Hu and Cai. Throws SystemError at
// once if the disk is too small for them.
void export_all_m(const table::CollisionTable& table, int degree, const std::filesystem::path& file,
                  const Progress& progress = {});

// A(l m; l1 m1, l2 m2) over A(l 0; l1 0, l2 0), with m = m1 + m2: a ratio of Gaunt coefficients.
// The three l must form a triangle with an even sum.
double order_factor(int l, int l1, int m1, int l2, int m2);

}  // namespace burnett::coefgen
