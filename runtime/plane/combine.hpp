// Arithmetic on whole states.
#pragma once

#include "numerics/field.hpp"

namespace burnett::plane {

// result[i] = operation(a[i], b[i]). The result may be either of them.
template <class Operation>
void combine(int threads, const numerics::Field& a, const numerics::Field& b,
             numerics::Field& result, Operation operation) {
  const double *first = a.data(), *second = b.data();
  double* out = result.data();
#pragma omp parallel for simd num_threads(threads) schedule(static)
  for (std::size_t i = 0; i < result.size(); ++i) out[i] = operation(first[i], second[i]);
}

}  // namespace burnett::plane
