#include "benchmarks/fma_peak.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "benchmarks/fma_peak.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

// Twelve chains cover two units with a latency of up to six cycles.
double fma_chains() {
  constexpr int chains = 12, rounds = 500'000;
  volatile double seed = 0.5;
  const Vector factor = all(seed), term = all(seed);
  Vector sums[chains];
  for (int k = 0; k < chains; ++k) sums[k] = all(k);
  for (int round = 0; round < rounds; ++round) {
    BURNETT_UNROLL for (Vector& sum : sums) sum = MulAdd(sum, factor, term);
  }
  for (const Vector& sum : sums) seed = seed + total(sum);
  return 2.0 * lanes * chains * rounds;
}

}  // namespace burnett::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
double burnett::run_fma_chains() {
  return BURNETT_DISPATCH(fma_chains)();
}
#endif
