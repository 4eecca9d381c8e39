// The one-dimensional factors of a Maxwellian's moments.
#pragma once

#include <array>
#include <cmath>

#include "table/tensor_layout.hpp"

namespace burnett::polar {

using Factors = std::array<double, table::max_table_degree + 1>;

inline const Factors square_roots = [] {
  Factors roots;
  for (std::size_t n = 0; n < roots.size(); ++n) roots[n] = std::sqrt(n);
  return roots;
}();
inline const Factors inverse_roots = [] {
  Factors inverses{};
  for (std::size_t n = 1; n < inverses.size(); ++n) inverses[n] = 1 / std::sqrt(n);
  return inverses;
}();

// The means of h_0, ..., h_degree in a Gaussian of mean u and variance theta; the rest is not set.
// With no variance, they are the values at u.
inline Factors hermite_means(int degree, double u, double theta) {
  Factors e;
  e[0] = 1;
  e[1] = u;
  for (int n = 1; n < degree; ++n)
    e[n + 1] = (u * e[n] - (1 - theta) * square_roots[n] * e[n - 1]) * inverse_roots[n + 1];
  return e;
}

}  // namespace burnett::polar
