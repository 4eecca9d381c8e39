// Extended precision, for the small tables whose sums cancel. Their integer parts, such as
// binomials, are exact in it. The precision is fixed, since Boost's variable one races between
// threads.
#pragma once

#include <boost/multiprecision/mpfr.hpp>
#include <vector>

#include "table/tensor_layout.hpp"

namespace burnett::coefgen {

using Real = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<75>,
                                           boost::multiprecision::et_off>;

inline double rounded(const Real& x) {
  return x.convert_to<double>();
}

inline int parity_sign(int n) {
  return n % 2 == 0 ? 1 : -1;
}

// For 0 <= n <= 2 max_table_degree.
inline const Real& factorial(int n) {
  static const std::vector<Real> table = [] {
    std::vector<Real> values{1};
    for (int k = 1; k <= 2 * table::max_table_degree; ++k) values.push_back(values.back() * k);
    return values;
  }();
  return table.at(n);
}

// binom(x, 0), ..., binom(x, last), for any real x.
inline std::vector<Real> binomials(const Real& x, int last) {
  std::vector<Real> row{1};
  for (int k = 0; k < last; ++k) row.push_back(row.back() * (x - k) / (k + 1));
  return row;
}

}  // namespace burnett::coefgen
