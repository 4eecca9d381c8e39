#include "simd/target.hpp"

#include <hwy/detect_targets.h>

namespace burnett::simd {

// Before any static object of a program, which may already run a kernel.
[[gnu::init_priority(101)]] std::atomic<VectorTarget> chosen_target = usable_targets().back();

const char* target_name(VectorTarget target) {
  if (target == VectorTarget::portable) return "portable";
  return target == VectorTarget::avx2 ? "AVX2" : "AVX-512";
}

std::vector<VectorTarget> usable_targets() {
  std::vector<VectorTarget> targets{VectorTarget::portable};
#if HWY_TARGETS & (HWY_AVX2 | HWY_AVX3)
  __builtin_cpu_init();
#endif
#if HWY_TARGETS & HWY_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("bmi2")) {
    targets.push_back(VectorTarget::avx2);
  }
#endif
#if HWY_TARGETS & HWY_AVX3
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw")) {
    targets.push_back(VectorTarget::avx512);
  }
#endif
  return targets;
}

}  // namespace burnett::simd
