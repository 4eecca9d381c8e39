#include "numerics/vectors.hpp"

#include <cassert>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/vectors.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::numerics::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

double runge_kutta(int n, const double* base, const double* stage, const double* rate, double share,
                   double dt, double* out) {
  constexpr int width = simd::row_padding / lanes;  // one sum would wait for itself
  Vector squares[width];
  for (Vector& sum : squares) sum = all(0);
  for (std::ptrdiff_t j = 0; j < n;) {
    BURNETT_UNROLL for (Vector& sum : squares) {
      const Vector start = load(base + j);
      const Vector change = all(share) * MulAdd(all(dt), load(rate + j), load(stage + j) - start);
      store(start + change, out + j);
      sum = MulAdd(change, change, sum);
      j += lanes;
    }
  }
  for (int k = 1; k < width; ++k) squares[0] = squares[0] + squares[k];
  return total(squares[0]);
}

void add_scaled(std::size_t n, double a, const double* x, double* y) {
  for (std::size_t j = 0; j < n; j += lanes) store(MulAdd(all(a), load(x + j), load(y + j)), y + j);
}

double dot(std::size_t n, const double* x, const double* y) {
  Vector sums[4] = {all(0), all(0), all(0), all(0)};
  std::size_t j = 0;
  while (j + 4 * lanes <= n) {
    for (Vector& sum : sums) {
      sum = MulAdd(load(x + j), load(y + j), sum);
      j += lanes;
    }
  }
  for (; j < n; j += lanes) sums[0] = MulAdd(load(x + j), load(y + j), sums[0]);
  return total((sums[0] + sums[1]) + (sums[2] + sums[3]));
}

}  // namespace burnett::numerics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace burnett::numerics {

double runge_kutta(int n, const double* base, const double* stage, const double* rate, double share,
                   double dt, double* out) {
  assert(simd::is_padded(n));
  return BURNETT_DISPATCH(runge_kutta)(n, base, stage, rate, share, dt, out);
}

void add_scaled(std::size_t n, double a, const double* x, double* y) {
  assert(simd::is_padded(n));
  BURNETT_DISPATCH(add_scaled)(n, a, x, y);
}

double dot(std::size_t n, const double* x, const double* y) {
  assert(simd::is_padded(n));
  return BURNETT_DISPATCH(dot)(n, x, y);
}

}  // namespace burnett::numerics
#endif
